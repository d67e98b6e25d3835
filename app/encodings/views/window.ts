import { readBytes, type ByteSource } from '../../bytes/source';
import { boundaryBefore } from '../boundary';
import type { EncodingName } from '../catalogue';
import { MAX_READ } from '../codecs/codec';
import { ESCAPE } from '../marks';

/** Characters in order, with no gap between them. Index `i` of each array tells of the same one. */
export interface DecodedWindow {
  offsets: Float64Array;
  lengths: Uint8Array;
  /** A code point, or `INVALID`, `TRUNCATED` or `ESCAPE`. */
  codes: Int32Array;
  /** A combining mark that the same bytes also stand for, or 0. Only four Big5-HKSCS codes have one. */
  marks: Uint16Array;
}

/** The characters that overlap a range, so the first may start before it and the last end after it. */
export async function decodeWindow(
  source: ByteSource,
  encoding: EncodingName,
  offset: number,
  length: number,
): Promise<DecodedWindow> {
  const size = Math.max(0, Math.min(length, source.size - offset));
  const offsets = new Float64Array(size);
  const lengths = new Uint8Array(size);
  const codes = new Int32Array(size);
  const marks = new Uint16Array(size);
  if (size === 0) return { offsets, lengths, codes, marks };

  const { offset: start, reader } = await boundaryBefore(source, encoding, offset);
  const end = offset + size - start;
  const bytes = await readBytes(source, start, end + MAX_READ);
  let count = 0;
  for (let at = 0; at < end;) {
    const taken = reader.read(bytes, at);
    if (start + at + taken > offset) {
      offsets[count] = start + at;
      lengths[count] = taken;
      codes[count] = reader.code;
      marks[count++] = reader.mark;
    }
    at += taken;
  }
  return {
    offsets: offsets.slice(0, count),
    lengths: lengths.slice(0, count),
    codes: codes.slice(0, count),
    marks: marks.slice(0, count),
  };
}

export function textOf({ codes, marks }: DecodedWindow, fault = '\ufffd'): string {
  return Array.from(codes, (code, index) => {
    if (code < 0) return code === ESCAPE ? '' : fault;
    return marks[index] ? String.fromCodePoint(code, marks[index]) : String.fromCodePoint(code);
  }).join('');
}
