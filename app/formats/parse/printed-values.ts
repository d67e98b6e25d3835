import { sliceChunks, type Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { countOf } from '../../numbers';
import { CutError, ELLIPSIS } from './cut';
import { EscapedStringReader } from './escaped-string';
import { refusedForm, type Recogniser } from './form';
import { HexReader } from './hex';
import { IndexedBytesReader } from './indexed-bytes';
import { ListReader } from './list';
import { code } from './reader';

const MARKED_HEX = new RegExp(
  String.raw`^(\s*(?:_binary\s+)?(?:0x|\\\\?x))([\da-f]+)( ?${ELLIPSIS})?\s*$`,
  'i',
);
/** A value that a bar, a tab or a line end parts from another. */
const VALUE_IN_ROW = /(?<=^|[\s|,])\\\\?x[\da-f]{4,}(?=$|[\s|,])|(?<=^\s*\d+[\t|] ?)0x[\da-f]{4}/i;
const ORACLE_DUMP = /^\s*Typ=\d+ Len=(\d+)(?: CharacterSet=\w+)?: ?/;
/** After the process and the time, a call whose second argument is the data. */
const SYSTEM_CALL =
  /^\s*(?:\[pid +\d+\] |[\d:.]+ +){0,2}(?:p?(?:read|write)(?:64)?|recv(?:from)?|send(?:to)?)\(\d+(?:<.{1,300}?>)?, "/;
const CALL_END = /"(?:\.{3})?, \d+(?:, .*)?\) += -?\d.*\s*$/;
const ARRAY_BUFFER = /^\s*ArrayBuffer \{\s*\[Uint8Contents\]: </;
/** Fewer numbers under the keys 0, 1, 2 are more often a tally. */
const TELLING_ENTRIES = 6;

/** `0x4869` and `\x4869`, as database clients show bytes. */
export const markedHex: Recogniser = (head, format, { complete }) => {
  const [, opening, digits = '', ellipsis] = MARKED_HEX.exec(head) ?? [];
  if (opening === undefined) {
    const cell = format === 'auto' && !/^\s*(?:\w*\(?)['"]/.test(head) ? VALUE_IN_ROW.exec(head) : null;
    const cause = 'Only one value can be read, but others stand beside the one';
    return cell && /[|\t\n]/.test(head.trim())
      ? refusedForm('rows of a table', false, dataErrorAt(cell.index, cause))
      : null;
  }
  if (!ellipsis && complete && digits.length % 2 === 1) return null;
  const start = opening.length;
  return {
    name: 'hex',
    marked: !ellipsis || digits.length > 8,
    async *read({ from }) {
      const whole = digits.length - (digits.length % 2);
      yield* new HexReader().read(ellipsis ? sliceChunks(from(start), 0, whole) : from(start), start);
      if (ellipsis) throw new CutError(start + digits.length);
    },
  };
};

/** Checks the bytes against the count that the tool gave for them. */
export async function* withCount(bytes: Chunks, count: number, offset: number): Chunks {
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    yield chunk;
  }
  if (size === count) return;
  const cause = `The value has ${countOf(size, 'byte')}, not the ${count} given`;
  throw size < count ? new CutError(offset, cause) : dataErrorAt(offset, cause);
}

/** Oracle's `DUMP()`, which does not say in which base it writes. */
export const oracleDump: Recogniser = (head, format, { preamble }) => {
  const [opening, count] = ORACLE_DUMP.exec(head) ?? [];
  if (opening === undefined) return null;
  const elements = head.slice(opening.length).replace(/\s/g, '');
  const call = /DUMP\(.*?(?:,\s*(?:10+)?(8|10|16|17)\b[\d\s,]*)?\)(?=\s|$)/i.exec(preamble);
  const asked =
    format === 'decimal' ? '10' : format === 'octal' ? '8' : format === 'oracle' ? '16' : call?.[1];
  const shown = /[a-f]/.test(elements)
    ? '16'
    : /(2[6-7]|3\d)\d/.test(elements)
      ? '8'
      : /\d{3}/.test(elements)
        ? '10'
        : null;
  const base = asked ?? shown ?? '10';
  if (base === '17')
    return refusedForm('an Oracle dump', true, dataErrorAt(opening.length, 'Characters stand for the bytes'));
  const isGuess = !asked && !call && !shown && /\d\d/.test(elements);
  const numbers = base === '16' ? 'hex' : base === '8' ? 'octal' : 'decimal';
  return {
    name: 'an Oracle dump',
    marked: !isGuess,
    holds: 'none',
    read({ from }, warn) {
      if (isGuess) warn('Read as decimal. If it is hex, use "from-literal oracle".');
      const reader = new ListReader(numbers, '', { joinsLines: true });
      return withCount(
        reader.read(from(opening.length), opening.length),
        Number(count),
        opening.indexOf('Len'),
      );
    },
  };
};

/** One line of strace. Unlike a call in a program, it ends with the result. */
export const systemCall: Recogniser = (head, _, { complete }) => {
  const opening = SYSTEM_CALL.exec(head)?.[0];
  if (opening === undefined || /\n./.test(head.trim()) || (complete && !CALL_END.test(head))) return null;
  return {
    name: 'a line of strace',
    marked: true,
    read: ({ from }) =>
      new EscapedStringReader(code('"'), 'other', /^,\d+.*\)=-?\d/).read(
        from(opening.length),
        opening.length,
      ),
  };
};

/** How Node.js shows a Buffer or an ArrayBuffer, and how JSON.stringify writes a Uint8Array. */
export const nodeValue: Recogniser = (head) => {
  const opening = (/^\s*<Buffer/.exec(head) ?? ARRAY_BUFFER.exec(head))?.[0];
  if (opening !== undefined) {
    const trailer = opening.endsWith('<') ? /^,\[?byteLength\]?:\d+\}$/ : undefined;
    return {
      name: 'a Node.js Buffer',
      marked: true,
      read: ({ from }) => new ListReader('hex', '<', { trailer }).read(from(opening.length), opening.length),
    };
  }
  const start = /^\s*\{(?=\s*"0"\s*:\s*\d)/.exec(head)?.[0].length;
  if (start === undefined) return null;
  const entries = /^(?:"\d+":\d+[,}])*/.exec(head.slice(start))![0];
  return {
    name: 'a Uint8Array in JSON',
    marked: entries.split(':').length > TELLING_ENTRIES && /:2\d\d/.test(entries),
    read: ({ from }) => new IndexedBytesReader().read(from(start), start),
  };
};
