import { pipeline, Readable, type Transform } from 'node:stream';
import { crc32 } from 'node:zlib';
import { copyOf, type Chunks } from '../../bytes/chunks';

/** Runs a stream through one of node:zlib's. Afterwards its `bytesWritten` says how much of the input it used. */
export function through(input: Chunks, stream: Transform): Chunks {
  async function* copies(): Chunks {
    for await (const chunk of input) yield copyOf(chunk);
  }
  // An error reaches the caller by way of the stream.
  return pipeline(Readable.from(copies(), { highWaterMark: 1 }), stream, () => {});
}

/** What zlib holds against the data. Null for any other error. */
export function zlibComplaint(error: unknown): { isCut: boolean; cause: string } | null {
  const { code, message } = error as NodeJS.ErrnoException;
  return code?.startsWith('Z_') ? { isCut: code === 'Z_BUF_ERROR', cause: message } : null;
}

/** The CRC-32 and size of what has passed. */
export class Tally {
  crc = 0;
  size = 0;

  add(chunk: Uint8Array): Uint8Array {
    // Given no bytes, zlib may start again from zero.
    if (chunk.length > 0) this.crc = crc32(chunk, this.crc);
    this.size += chunk.length;
    return chunk;
  }
}
