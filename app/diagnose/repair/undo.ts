import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import { decodeLoosely, tryDecode, tryEncode } from '../../encodings/strings';
import type { Chain, Mistake } from './chain';

export const isUtf16 = (encoding: EncodingName): boolean => ENCODINGS[encoding].family === 'utf-16';
export const isMultiByte = (encoding: EncodingName): boolean => ENCODINGS[encoding].family === 'multi-byte';

/** A mistake between two code pages, which leaves no structure behind to prove it. */
export const isLegacy = ({ written }: Mistake): boolean => ENCODINGS[written].group !== 'Unicode';

/** The text before the mistakes, or null where they cannot have made this text. */
export function undoChain(text: string, chain: Chain): string | null {
  return chain.reduceRight<string | null>((later, mistake) => (later ? undo(later, mistake) : later), text);
}

function undo(text: string, mistake: Mistake): string | null {
  const bytes = tryEncode(text, mistake.read);
  return (bytes && readAsWritten(bytes, mistake)) ?? undoAroundLosses(text, mistake);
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
 * The reader put U+FFFD or `?` for bytes it had no character for. What lies between is recovered, and each character
 * that lost a byte becomes U+FFFD. Of UTF-8 behind a single-byte page more can be saved: see line/sequences.ts.
 */
export function undoAroundLosses(text: string, { written, read }: Mistake): string | null {
  if (isUtf16(written) || (written === 'utf-8' && !isMultiByte(read) && !isUtf16(read))) return null;
  const parts = text.split(
    written === 'utf-8' && isMultiByte(read) ? /(\ufffd|(?<=[^\0-\x7f])\?)/ : /(\ufffd)/,
  );
  if (parts.length === 1) return null;
  let result = '';
  for (let index = 0; index < parts.length; index += 2) {
    const bytes = tryEncode(parts[index]!, read);
    const part = bytes && decodeLoosely(bytes, written).text;
    if (part === null || /[^\ufffd]\ufffd+[^\ufffd]/.test(part)) return null;
    result += part + (part.endsWith('\ufffd') ? '' : (parts[index + 1] ?? ''));
  }
  return result.replace(/\??\ufffd+/g, '\ufffd');
}

/** How the text looks after the mistakes. As in most programs, a character that a page lacks becomes `?`. */
export function garble(text: string, chain: Chain): string {
  return chain.reduce((earlier, { written, read }) => {
    const encodable = Array.from(earlier, (character) => (tryEncode(character, written) ? character : '?'));
    return decodeLoosely(tryEncode(encodable.join(''), written)!, read).text;
  }, text);
}
