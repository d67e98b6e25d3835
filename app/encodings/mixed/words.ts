import { ENCODINGS, type EncodingName } from '../catalogue';
import { Utf8Reader } from '../codecs/utf8';

/** A run of bytes between separators that is not all ASCII. */
export interface Word {
  start: number;
  end: number;
  isValidUtf8: boolean;
}

/** No code page has a byte below 0x30 inside a character, nor these signs. A bar it may, but bars part many tables. */
const PARTS_WORDS = new Uint8Array(256).fill(1, 0, 0x30);
for (const sign of ':;<=>?|') PARTS_WORDS[sign.charCodeAt(0)] = 1;

const reader = new Utf8Reader();

export function mayMixWithUtf8(encoding: EncodingName): boolean {
  const { family, group } = ENCODINGS[encoding];
  return family === 'utf-8' || (family.endsWith('-byte') && group !== 'EBCDIC' && encoding !== 'ascii');
}

export function wordsIn(bytes: Uint8Array, from: number, to: number): Word[] {
  const words: Word[] = [];
  for (let at = from; at < to; at++) {
    if (bytes[at]! < 0x80) continue;
    let start = at;
    while (start > from && !PARTS_WORDS[bytes[start - 1]!]) start--;
    let isValidUtf8 = true;
    while (at < to && !PARTS_WORDS[bytes[at]!]) {
      at += isValidUtf8 ? reader.read(bytes, at) : 1;
      isValidUtf8 &&= reader.code >= 0;
    }
    words.push({ start, end: Math.min(at, to), isValidUtf8 });
  }
  return words;
}

/** Each is a coincidence that text in a code page would need. */
export function continuationBytesIn(bytes: Uint8Array): number {
  let count = 0;
  for (const byte of bytes) if (byte >> 6 === 2) count++;
  return count;
}
