import { crc32 } from 'node:zlib';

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
