import type { ByteRange } from '../bytes/source';
import type { Decoder } from './decoder';

/** The input bytes behind a stretch, not empty, of the decoder's latest piece of text. */
export function rangeBetween(decoder: Decoder, piece: Uint8Array, start: number, end: number): ByteRange {
  let lastStart = end - 1;
  while (lastStart > start && (piece[lastStart]! & 0xc0) === 0x80) lastStart--;
  const { offset } = decoder.rangeAt(start);
  const last = decoder.rangeAt(lastStart);
  return { offset, length: last.offset + last.length - offset };
}
