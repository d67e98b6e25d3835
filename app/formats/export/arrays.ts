import { groupDigits, hex, MIB } from '../../numbers';
import { cellLiteral } from './cells';
import { base64Literal } from './digits';
import { fixedLiteral, type FormatWriter, type Literal, type LiteralRequest } from './literal';

/** A Java method holds 64 KiB of code, and an element takes up to 7 bytes of it. */
const MAX_JAVA_ELEMENTS = 9000;
/** A Java string constant holds 65,535 bytes. */
const JAVA_STRING_WIDTH = 65_000;
const MAX_DELPHI_LINE = 1023;

const hexElement = (byte: number): string => `0x${hex(byte, 2)}`;

interface ArraySyntax {
  open: string;
  close: string;
  indent?: string;
  spell?: (byte: number) => string;
  /** After the last element, when the bracket is on a line of its own. */
  trailing?: string;
}

function arrayLiteral(syntax: ArraySyntax, request: LiteralRequest): Literal {
  const { open, close, indent = '    ', spell = hexElement, trailing = '' } = syntax;
  const frame =
    request.wrap === 0 || request.size === 0
      ? { open, close, lineBreak: '' }
      : { open: `${open}\n${indent}`, close: `${trailing}\n${close}`, lineBreak: `,\n${indent}` };
  return cellLiteral(frame, { spell, separator: ', ' }, request);
}

function arrayFormat(syntax: ArraySyntax): FormatWriter {
  return { literal: (request) => arrayLiteral(syntax, request) };
}

export const csharp = arrayFormat({ open: 'byte[] data = {', close: '};' });
export const javascript = arrayFormat({ open: 'new Uint8Array([', close: '])', indent: '  ' });
export const go = arrayFormat({ open: 'var data = []byte{', close: '}', indent: '\t', trailing: ',' });
export const rust = arrayFormat({ open: 'const DATA: &[u8] = &[', close: '];', trailing: ',' });

export const c: FormatWriter = {
  needsSize: true,
  literal: (request) =>
    // Standard C has no empty array.
    request.size === 0
      ? fixedLiteral('const unsigned char *const data = 0; /* no bytes */')
      : arrayLiteral({ open: `const unsigned char data[${request.size}] = {`, close: '};' }, request),
};

export const pascal: FormatWriter = {
  needsSize: true,
  literal: (request) =>
    request.size === 0
      ? fixedLiteral('const Data: array of Byte = nil;')
      : arrayLiteral(
          {
            open: `const Data: array[0..${request.size - 1}] of Byte = (`,
            close: ');',
            indent: '  ',
            spell: (byte) => `$${hex(byte, 2)}`,
          },
          { ...request, wrap: Math.min(request.wrap || Infinity, MAX_DELPHI_LINE) },
        ),
};

export const java: FormatWriter = {
  literal(request) {
    if (request.size <= MAX_JAVA_ELEMENTS) {
      const spell = (byte: number): string => (byte < 0x80 ? '' : '(byte) ') + hexElement(byte);
      return arrayLiteral({ open: 'byte[] data = {', close: '};', spell }, request);
    }
    const open = 'byte[] data = java.util.Base64.getDecoder().decode(String.join("",\n    "';
    const frame = { open, close: '"));', lineBreak: '",\n    "' };
    return base64Literal(frame, { ...request, wrap: JAVA_STRING_WIDTH }, 'standard');
  },
  warn({ size }) {
    if (size > 256 * MIB) return 'A Java class cannot hold this much. Load it as a resource.';
    return (
      size > MAX_JAVA_ELEMENTS &&
      `Java cannot compile an array of more than about ${groupDigits(MAX_JAVA_ELEMENTS)} bytes, so this is written as Base64 strings and a call that decodes them.`
    );
  },
};
