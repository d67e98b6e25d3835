import { cellLiteral } from './cells';
import type { FormatWriter } from './literal';

const ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', "'": "\\'", '\\': '\\\\' };

function spell(byte: number): string {
  const character = String.fromCharCode(byte);
  const printable = byte >= 0x20 && byte < 0x7f;
  return ESCAPES[character] ?? (printable ? character : `\\x${byte.toString(16).padStart(2, '0')}`);
}

export const python: FormatWriter = {
  literal(request) {
    const frame =
      request.wrap === 0
        ? { open: "b'", close: "'", lineBreak: '' }
        : { open: "(\n    b'", close: "'\n)", lineBreak: "'\n    b'" };
    return cellLiteral(frame, { spell, separator: '' }, request);
  },
};
