import { ENCODINGS, type EncodingName } from '../catalogue';
import { perEncoding } from './per-encoding';
import { SINGLES } from './tables.prebuilt';

/** Whether the bytes below 0x80 are ASCII. They are not in EBCDIC, and a few are not in DOS 864 and VISCII. */
export function keepsAscii(encoding: EncodingName): boolean {
  const { family } = ENCODINGS[encoding];
  if (family !== 'single-byte') return family === 'multi-byte' || family === 'utf-8';
  return singleByteTable(encoding).every((codePoint, byte) => byte >= 0x80 || codePoint === byte);
}

/** The code point of each of the 256 bytes of a single-byte page, or `INVALID`. */
export const singleByteTable = perEncoding((encoding) => SINGLES[encoding]!());
