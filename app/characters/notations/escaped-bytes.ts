import type { EncodingName } from '../../encodings/catalogue';
import { createReader } from '../../encodings/codecs';
import { matchesAt, STAYS_ESCAPED, type Escape } from './escape';

const MAX_CHARACTER_SIZE = 4;
const ELLIPSIS = /\.\.\.|…/y;
const END_OF_VALUE = /['"\s]|$/y;

interface WrittenByte {
  byte: number;
  end: number;
}

/** One escape for each character. The first group of `pattern` holds the digits of a byte. */
export function escapedBytes(text: string, pattern: RegExp, radix: number, encoding: EncodingName): Escape[] {
  const escaped = new Map<number, WrittenByte>();
  for (const { 0: found, 1: digits, index } of text.matchAll(pattern))
    escaped.set(index, { byte: parseInt(digits!, radix), end: index + found.length });

  const reader = createReader(encoding);
  const escapes: Escape[] = [];
  let done = 0;
  for (const start of escaped.keys()) {
    if (start < done) continue;
    const written: WrittenByte[] = [];
    for (let at = start; written.length < MAX_CHARACTER_SIZE;) {
      const next = escaped.get(at) ?? literalByte(text, at);
      if (!next) break;
      written.push(next);
      at = next.end;
    }
    const bytes = Uint8Array.from(written.map(({ byte }) => byte));
    const size = reader.read(bytes, 0);
    const end = (done = written[size - 1]!.end);
    if (reader.code >= 0) {
      const character = String.fromCodePoint(reader.code, ...(reader.mark ? [reader.mark] : []));
      if (!STAYS_ESCAPED.test(character)) escapes.push({ start, end, text: character });
      continue;
    }
    // A lone byte at the end of an ASCII word is more often a letter in a code page.
    const last = escapes.at(-1);
    const before = last?.end === start ? last.text : text.charAt(start - 1);
    const isAtCut =
      matchesAt(ELLIPSIS, text, end) || ((size > 1 || before > '\x7f') && matchesAt(END_OF_VALUE, text, end));
    const isCut = encoding === 'utf-8' && bytes[0]! >= 0xc2 && bytes[0]! <= 0xf4 && isAtCut;
    escapes.push({ start, end, text: text.slice(start, end), fault: isCut ? 'cut' : 'invalid' });
  }
  return escapes;
}

/** The second byte of a character may be printed as itself, as in Shift_JIS's `\x83e`. */
function literalByte(text: string, at: number): WrittenByte | null {
  const byte = text.charCodeAt(at);
  return byte < 0x80 ? { byte, end: at + (text.startsWith('\\\\', at) ? 2 : 1) } : null;
}
