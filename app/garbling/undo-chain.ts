import { isUtf8 } from 'node:buffer';
import { concatBytes } from '../bytes/chunks';
import { ENCODING_NAMES, ENCODINGS, type EncodingFamily, type EncodingName } from '../encodings/catalogue';
import { decodeLoosely, tryDecode, tryEncode } from '../encodings/strings';
import { codeFinderFor } from '../encodings/tables/inverse';
import type { Chain, Mistake } from './chain';

const namesIn = (family: EncodingFamily): Set<EncodingName> =>
  new Set(ENCODING_NAMES.filter((name) => ENCODINGS[name].family === family));
const [UTF_16, MULTI_BYTE, SINGLE_BYTE] = [namesIn('utf-16'), namesIn('multi-byte'), namesIn('single-byte')];

export const isUtf16 = (encoding: EncodingName): boolean => UTF_16.has(encoding);
export const isMultiByte = (encoding: EncodingName): boolean => MULTI_BYTE.has(encoding);

/** Text in a code page, which leaves no structure behind to prove it. */
export const isLegacy = ({ written }: Mistake): boolean => ENCODINGS[written].group !== 'Unicode';

/** UTF-8 behind a single-byte page shows in the structure of the bytes, whatever the text says. */
export const isSelfEvident = ({ written, read }: Mistake): boolean =>
  written === 'utf-8' && SINGLE_BYTE.has(read);

/** The text before the mistakes, or null where they cannot have made this text. */
export function undoChain(text: string, chain: Chain): string | null {
  return chain.reduceRight<string | null>((later, mistake) => (later ? undo(later, mistake) : later), text);
}

let scratch = Buffer.alloc(0);

/** A quicker `undoChain` for mistakes that are all self-evident. It keeps a BOM. */
export function undoSelfEvident(text: string, chain: Chain): string | null {
  if (scratch.length < text.length) scratch = Buffer.alloc(2 * text.length);
  for (let layer = chain.length - 1; layer >= 0; layer--) {
    const codeOf = codeFinderFor(chain[layer]!.read);
    for (let index = 0; index < text.length; index++) {
      const byte = codeOf(text.charCodeAt(index));
      if (byte < 0) return null;
      scratch[index] = byte;
    }
    if (!isUtf8(scratch.subarray(0, text.length))) return null;
    text = scratch.toString('utf8', 0, text.length);
  }
  return text;
}

function undo(text: string, mistake: Mistake): string | null {
  const bytes = bytesBehind(text, mistake.read);
  return (bytes && readAsWritten(bytes, mistake)) ?? undoAroundLosses(text, mistake);
}

/** What Windows makes of the five bytes that Shift_JIS leaves unassigned. */
const STAND_INS: Record<string, number> = {
  '\x80': 0x80,
  '\uf8f0': 0xa0,
  '\uf8f1': 0xfd,
  '\uf8f2': 0xfe,
  '\uf8f3': 0xff,
};

/** The bytes that a program reading in `read` turned into this text. */
export function bytesBehind(text: string, read: EncodingName): Uint8Array | null {
  // UTF-16 and GB18030 have a code for it, but it marks bytes that are gone.
  if (text.includes('\ufffd')) return null;
  if (read !== 'shift_jis') return tryEncode(text, read);
  const parts = text
    .split(/([\x80\uf8f0-\uf8f3])/)
    .map((part, index) => (index % 2 === 1 ? Uint8Array.of(STAND_INS[part]!) : tryEncode(part, read)));
  return parts.every((part) => part !== null) ? concatBytes(parts) : null;
}

/** Reads the bytes as they were meant. A BOM that comes back is no part of the text. */
export function readAsWritten(bytes: Uint8Array, { written, read }: Mistake): string | null {
  const text = tryDecode(isUtf16(written) ? wholeUnits(bytes, written) : bytes, written);
  // Reading an odd number of bytes as UTF-16 takes one byte of padding.
  return text && (isUtf16(read) && !isUtf16(written) ? text.replace(/\0$/, '') : text).replace(/^\ufeff/, '');
}

/** Cutting UTF-16 at its LF bytes leaves half of the line end on one side, and trimming takes a last NUL away. */
function wholeUnits(bytes: Uint8Array, written: EncodingName): Uint8Array {
  if (bytes.length % 2 === 0) return bytes;
  if (written === 'utf-16be') return bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes;
  if (bytes[0] === 0) return bytes.subarray(1);
  return bytes.at(-2) === 0 ? Uint8Array.from([...bytes, 0]) : bytes;
}

/**
 * The reader put U+FFFD, `?` or (in Windows' Shift_JIS) `・` for bytes it had no character for. What lies between
 * is recovered, and each character that lost a byte becomes U+FFFD. Of UTF-8 behind a single-byte page more
 * can be saved: see line/missing-bytes.ts.
 */
export function undoAroundLosses(text: string, { written, read }: Mistake): string | null {
  if (isUtf16(written) || isSelfEvident({ written, read })) return null;
  const marks = read === 'shift_jis' ? /(\ufffd|(?<=[^\0-\x7f])[?・])/ : /(\ufffd|(?<=[^\0-\x7f])\?)/;
  const parts = text.split(written === 'utf-8' && isMultiByte(read) ? marks : /(\ufffd)/);
  if (parts.length === 1) return null;
  let result = '';
  for (let index = 0; index < parts.length; index += 2) {
    const bytes = bytesBehind(parts[index]!, read);
    if (!bytes) return null;
    // Only the character on either side of a lost byte may be broken.
    const { text: part, invalid, truncated } = decodeLoosely(bytes, written);
    const brokenStart = index === 0 ? 0 : /^\ufffd{0,2}/.exec(part)![0].length;
    if (invalid > brokenStart || (truncated && index === parts.length - 1)) return null;
    result += part + (truncated ? '' : (parts[index + 1] ?? ''));
  }
  const hasRecovered = (isUtf16(read) ? /[^\ufffd]/ : /[^\0-\x7f\ufffd]/).test(result);
  return hasRecovered ? result.replace(/[?・]?\ufffd+/g, '\ufffd') : null;
}

/** Whether the last character holds a byte of text and a byte of padding, which the plain steps would keep. */
export function endsInPadding(text: string, { written, read }: Mistake): boolean {
  return isUtf16(read) && !isUtf16(written) && tryEncode(text.slice(-1), read)?.at(-1) === 0;
}

/** How the text looks after the mistakes. As in most programs, a character that a page lacks becomes `?`. */
export function garble(text: string, chain: Chain): string {
  return chain.reduce((earlier, { written, read }) => {
    const encodable = Array.from(earlier, (character) => (tryEncode(character, written) ? character : '?'));
    return decodeLoosely(tryEncode(encodable.join(''), written)!, read).text;
  }, text);
}
