import { deflateRawSync } from 'node:zlib';
import CRC32 from 'crc-32';

/** A zip archive of one deflated file, laid out as PKWARE's APPNOTE has it. */
export function zipOf(name: string, content: Uint8Array) {
  const fields = (...values: [number, number][]) =>
    Buffer.concat(values.map(([size, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));
  const packed = deflateRawSync(content);
  const shared = fields(
    [2, 20],
    [2, 0],
    [2, 8],
    [4, 0x5d940000],
    [4, CRC32.buf(content)],
    [4, packed.length],
    [4, content.length],
    [2, name.length],
    [2, 0],
  );
  const entry = Buffer.concat([Buffer.from('PK\x03\x04'), shared, Buffer.from(name), packed]);
  const directory = Buffer.concat([
    Buffer.from('PK\x01\x02\x14\x00'),
    shared,
    Buffer.alloc(14),
    Buffer.from(name),
  ]);
  const end = fields([4, 0], [2, 1], [2, 1], [4, directory.length], [4, entry.length], [2, 0]);
  return Buffer.concat([entry, directory, Buffer.from('PK\x05\x06'), end]);
}
