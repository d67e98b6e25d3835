import { isUtf8 } from 'node:buffer';
import type { Chunks } from '../../bytes/chunks';
import { describeOffset } from '../../numbers';
import { CLIENT_LINES, DATA_URI, decodeBase64, PEM_START, readBase64 } from './base64';
import { BinaryReader } from './binary';
import { withCount } from './cut';
import { DelphiStringReader } from './delphi-string';
import { dump } from './dump';
import { EscapedStringReader, type StringDialect } from './escaped-string';
import { declared, type Form, type LiteralFormat, type Recogniser, type Setting } from './form';
import { gdbValue } from './gdb';
import { HexReader } from './hex';
import { ListReader, type BareNumbers } from './list';
import { markedHex } from './marked-hex';
import { mysqlString } from './mysql-string';
import { nodeValue } from './node-value';
import { oracleDump } from './oracle-dump';
import { QuotedReader } from './quoted';
import { code } from './reader';
import { hasWindowsPath } from './running-text';
import { systemCall } from './system-call';
import type { Spelling } from './text-input';

const QUOTED_HEX = declared(/(?:(?:CONCAT\(\s*)?X|HEXTORAW\(\s*|UNHEX\(\s*)'/i);
const POSTGRES = /^\s*(?:'\\x|E'\\\\x)(?=[\da-f\s']*(?:::|;|$))/i;
const HEX_CALL = declared(
  /(?:[\w.]*from_?hex\w*\(\s*['"]|(?:decode|Buffer\.from)\(\s*['"](?=[\da-f\s]*['"]\s*,\s*['"]hex))/i,
);
const JAVA_BASE64 = declared(/[\w.]*Base64\.getDecoder\(\)\.decode\((?:String\.join\("",)?\s*"/);
const REGISTRY =
  /^\s*(?:(?:Windows Registry Editor.*|REGEDIT4)\s+)?(?:\[.*\]\s+)?(?:(?:"(?:[^"\\]|\\.)*"|@)=)?hex(?:\([\da-f]+\))?:/i;
const PYTHON = declared(/(?:Out\[\d+\]: )?(?:(?:bytes|bytearray)?\(\s*)?b['"]/i);
const STRING = declared(/(?:u8)?['"]/);
/** The one element of a reply from Redis. */
const REPLY = /^\s*1\) "/;
/** `\x00ab` is one byte in C, and three in Redis, Go and most others. */
const LONG_ESCAPE = /\\x0[\da-f]{2}/i;
const DELPHI = declared(/(?='|#[\d$])/);
const HEX_ESCAPE = /\\x[\da-f]{2}|\\u[\da-f{]{4}|\\[0-3][0-7]{2}/i;
const BYTE_ESCAPE = /\\x(?!1b)[\da-f]{2}|\\(?!033)[0-3][0-7]{2}/i;
/** The start of a value, as MySQL's errors quote it. */
const MYSQL_EXCERPT = /^\s*'\\x[\dA-F]{2}.*\.{3}'\s*$/;
const EMPTY_ARRAY =
  /^const (unsigned char \*const data = 0; \/\* no bytes \*\/|Data: array of Byte = nil;)\s*$/;
/** Passes over `[16]`, `(3)` and `([`, which come before the bracket that opens the elements. */
const LIST_START =
  /^\s*(?:<<|(?:[\w\s*&:.,=<>!@$"]|[[(][\w. ;]{0,20}[\])](?=\s*[\w={[(\]])|\](?=\s*@?\()|[[({](?=\s*["[{]|byte\[)){0,200}[[({])/;

export const hexForm = (name: string, marked: boolean, start = 0): Form => ({
  name,
  marked,
  read: ({ from }) => new HexReader().read(from(start), start),
});

export const listForm = (marked: boolean, numbers: BareNumbers, opening = ''): Form => ({
  name: 'a list of bytes',
  marked,
  read: ({ from }) => new ListReader(numbers, opening.at(-1)).read(from(opening.length), opening.length),
});

export const BASE64_FORM: Form = { name: 'base64', marked: false, read: readBase64 };

export const BINARY_FORM: Form = {
  name: 'binary digits',
  marked: false,
  read: ({ from }) => new BinaryReader().read(from(0)),
};

function insideQuotes({ from }: Spelling, opening: string, single = false): Chunks {
  const quote = code(opening.match(/['"]/g)!.at(-1)!);
  return new QuotedReader(quote, single).read(from(opening.length), opening.length);
}

function stringForm(name: string, marked: boolean, opening: string, dialect: StringDialect): Form {
  return {
    name,
    marked,
    async *read({ from }, warn) {
      const reader = new EscapedStringReader(opening ? code(opening.at(-1)!) : null, dialect);
      yield* reader.read(from(opening.length), opening.length);
      if (reader.greedyEscapeOffset === null) return;
      const place = describeOffset(reader.greedyEscapeOffset);
      warn(
        `The \\x escape at ${place} was read as C does, with more than two digits. "from-literal go" reads two.`,
      );
    },
  };
}

const quotedHex: Recogniser = (head) => {
  const call = HEX_CALL.exec(head)?.[0];
  const opening = call ?? (QUOTED_HEX.exec(head) ?? POSTGRES.exec(head))?.[0];
  if (opening === undefined) return null;
  return {
    name: 'a hex literal',
    format: call
      ? undefined
      : /\\x$/.test(opening)
        ? 'postgres'
        : /HEXTORAW/i.test(opening)
          ? 'oracle'
          : 'mysql',
    marked: true,
    read: (spelling) => new HexReader().read(insideQuotes(spelling, opening, !!call), opening.length),
  };
};

const base64: Recogniser = (head) => {
  if (DATA_URI.test(head) || PEM_START.test(head) || CLIENT_LINES.test(head)) return BASE64_FORM;
  const opening = JAVA_BASE64.exec(head)?.[0];
  if (opening === undefined) return null;
  return {
    name: 'Java base64 strings',
    format: 'java',
    marked: true,
    read: (spelling) => decodeBase64(insideQuotes(spelling, opening), opening.length),
  };
};

const registry: Recogniser = (head) => {
  const opening = REGISTRY.exec(head)?.[0];
  return opening === undefined
    ? null
    : { ...hexForm('a registry value', true, opening.length), format: 'reg' };
};

const python: Recogniser = (head) => {
  const opening = PYTHON.exec(head)?.[0];
  return opening === undefined
    ? null
    : { ...stringForm('a Python bytes literal', true, opening, 'python'), format: 'python' };
};

const delphi: Recogniser = (head, format) => {
  const start = DELPHI.exec(head)?.[0].length;
  if (start === undefined) return null;
  const hasCodes = /(^|['+])\s*#[\d$]/.test(head.slice(start));
  const isAskedFor = format === 'delphi-string' || format === 'pascal';
  // JavaScript and Python 2 put escapes in single quotes too.
  if (!isAskedFor && (format !== 'auto' || (!hasCodes && HEX_ESCAPE.test(head)))) return null;
  // The head may end inside a character.
  const utf8 = isUtf8(Buffer.from(head.replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, ''), 'latin1'));
  return {
    name: 'a Delphi string',
    format: 'delphi-string',
    holds: hasCodes ? undefined : 'none',
    marked: hasCodes && head.includes("'"),
    read: ({ from }) => new DelphiStringReader(utf8).read(from(start), start),
  };
};

const quotedString: Recogniser = (head, format, { preamble }) => {
  const opening = (STRING.exec(head) ?? REPLY.exec(head))?.[0];
  if (opening === undefined) return null;
  const isDeclared = opening.includes('=');
  const mayBeC = opening.endsWith('"') && (isDeclared || /\\x[\da-f](?![\da-f])/i.test(head));
  // A tool prints two digits each time, so one escape that plainly has two speaks for them all.
  const isPrinted =
    preamble !== '' || REPLY.test(head) || /\\x(?:[1-9a-fA-F]\w|0[\da-f](?![\dA-F]))/.test(head);
  const isC = format === 'c' || (format === 'auto' && (mayBeC || (opening.endsWith('"') && !isPrinted)));
  // A setting or a constant with `\u` or a colour in it is text as it was meant.
  const hasBytes = isDeclared ? BYTE_ESCAPE.test(head) : HEX_ESCAPE.test(head) || /\\0\\[0-7]/.test(head);
  return {
    ...stringForm(
      'a quoted string',
      hasBytes && !hasWindowsPath(head) && !MYSQL_EXCERPT.test(head),
      opening,
      isC ? 'c' : 'other',
    ),
    format: !mayBeC && LONG_ESCAPE.test(head) ? 'go' : undefined,
    holds: 'none',
  };
};

const list: Recogniser = (head) => {
  if (EMPTY_ARRAY.test(head)) return hexForm('an empty array', true, head.length);
  const opening = LIST_START.exec(head)?.[0];
  if (opening === undefined) return null;
  const elements = head.slice(opening.length);
  if (!/^\s*([\d$&+\-/#)\]}>]|\(?(s?byte|unsigned|char|u?int8)|[a-f][\da-f]\b|$)/i.test(elements))
    return null;
  const isBareHex = /^(\s*[\da-f]{2}\b[\s,]?)+\s*([)\]}]|[\da-f]?$)/i.exec(elements.slice(0, 4096))?.[0];
  const numbers = /[a-f]|\b0\d/i.test(isBareHex ?? '') ? 'hex' : /=/.test(opening) ? 'code' : 'decimal';
  const isHexBytes = !opening.includes('=') && /^(\s*0x[\da-f]{1,2}\s*[,)\]}]){2}/i.test(elements);
  const form = listForm(isHexBytes || /byte|char|u8|int8|buffer/i.test(opening), numbers, opening);
  const count = /^\s*(?:Uint8Array|Buffer)\((\d+)\) \[/.exec(opening)?.[1];
  if (count === undefined) return form;
  return { ...form, read: (spelling, warn) => withCount(form.read(spelling, warn), Number(count), 0) };
};

const bareEscapes: Recogniser = (head) =>
  // One `\x` before nothing but digits is how PostgreSQL shows bytea.
  /\\([0-7abfnrtv\\]|[xu][\da-f])/i.test(head) &&
  !/^\s*(\\x[\da-f]*|(\\x[\da-f]{1,2}[\s,]*)+(\\x?)?)\s*$/i.test(head)
    ? { ...stringForm('backslash escapes', false, '', 'other'), holds: 'escapes', isUnquoted: true }
    : null;

/** The order matters where one syntax is a special case of another. */
const RECOGNISERS = [
  quotedHex,
  base64,
  registry,
  oracleDump,
  dump,
  markedHex,
  systemCall,
  gdbValue,
  nodeValue,
  python,
  mysqlString,
  delphi,
  quotedString,
  list,
  bareEscapes,
];

/** The form that the text's own syntax shows. Null for bare digits, which have none. */
export function framedFormOf(head: string, format: LiteralFormat | 'auto', setting: Setting): Form | null {
  // Two spaces for a no-break space keep every offset. A dump, where two mean something, sees to its own.
  const spaced = head.replaceAll('\xc2\xa0', '  ');
  for (const recognise of format === 'delphi-string' ? [delphi] : RECOGNISERS) {
    const form = recognise(recognise === dump ? head : spaced, format, setting);
    if (form) return form;
  }
  return null;
}
