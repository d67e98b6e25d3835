import { wholeUtf8Length } from '../codecs/utf8';
import { LF } from '../line-ends';
import { KIB } from '../../numbers';

/** A longer line is taken in parts, so that memory stays bounded. */
const MAX_LINE_SIZE = 64 * KIB;

/** Borrowed bytes that end where a line does. */
export interface LineBlock {
  bytes: Buffer;
  offset: number;
}

/** Regroups chunks of an ASCII-compatible encoding into blocks of whole lines. */
export class LineBlocks {
  private buffer = Buffer.alloc(0);
  private rest = this.buffer;
  private offset = 0;

  add(chunk: Uint8Array): LineBlock {
    const size = this.rest.length + chunk.length;
    if (this.buffer.length < size) this.buffer = Buffer.allocUnsafe(2 * size);
    this.buffer.set(this.rest);
    this.buffer.set(chunk, this.rest.length);
    const bytes = this.buffer.subarray(0, size);
    let end = bytes.lastIndexOf(LF) + 1;
    while (size - end > MAX_LINE_SIZE) end = lineEnd(bytes, end);
    const block = { bytes: bytes.subarray(0, end), offset: this.offset };
    this.rest = bytes.subarray(end);
    this.offset += end;
    return block;
  }

  end(): LineBlock {
    return { bytes: this.rest, offset: this.offset };
  }
}

/** Where the line that begins at `start` ends, after its LF. */
export function lineEnd(bytes: Buffer, start: number): number {
  const end = bytes.indexOf(LF, start) + 1 || bytes.length;
  return end - start <= MAX_LINE_SIZE
    ? end
    : start + wholeUtf8Length(bytes.subarray(start, start + MAX_LINE_SIZE));
}
