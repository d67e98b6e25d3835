import iconv from 'iconv-lite';
import type { EncodingName } from '../catalogue';
import { INVALID } from '../marks';
import { correctPairs } from './corrections';
import { isJohabLead, johabPairs } from './johab';
import { perEncoding } from './per-encoding';

/** In `singles`: the byte begins a longer code. */
export const LEAD = -4;

/** A code is its bytes read as one big-endian number. */
export interface MultiByteTable {
  /** By byte: a code point, `LEAD` or `INVALID`. */
  singles: Int32Array;
  /** By two-byte code: a code point or `INVALID`. */
  pairs: Int32Array;
}

export const EUC_JP_THREE_BYTE_LEAD = 0x8f;

/** The Big5-HKSCS codes that stand for a letter and a combining mark. */
export const HKSCS_SEQUENCES = new Map<number, readonly [number, number]>([
  [0x8862, [0xca, 0x304]],
  [0x8864, [0xca, 0x30c]],
  [0x88a3, [0xea, 0x304]],
  [0x88a5, [0xea, 0x30c]],
]);

export function libraryNameOf(encoding: EncodingName): string {
  return encoding === 'big5' ? 'cp950' : encoding;
}

function isLead(encoding: EncodingName, byte: number): boolean {
  if (encoding === 'shift_jis') return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
  if (encoding === 'johab') return isJohabLead(byte);
  if (encoding === 'euc-jp') return byte === 0x8e || byte === 0x8f || (byte >= 0xa1 && byte <= 0xfe);
  return byte >= 0x81 && byte <= 0xfe;
}

/** The code point of each of `codes`, which are `length` bytes long, or `INVALID`. One library call reads them all. */
export function lookUp(encoding: EncodingName, codes: readonly number[], length: number): Int32Array {
  const lines = Buffer.alloc(codes.length * (length + 1), '\n');
  for (let index = 0; index < codes.length; index++) {
    for (let byte = 0; byte < length; byte++) {
      lines[index * (length + 1) + byte] = codes[index]! >>> (8 * (length - 1 - byte));
    }
  }
  const text = iconv.decode(lines, libraryNameOf(encoding), { stripBOM: false });
  const codePoints = new Int32Array(codes.length);
  for (let index = 0, at = 0; index < codes.length; index++) {
    const codePoint = text.codePointAt(at)!;
    codePoints[index] = codePoint === 0xfffd ? INVALID : codePoint;
    at = text.indexOf('\n', at + 1) + 1;
  }
  return codePoints;
}

function pairsOf(encoding: EncodingName, leads: number[], prefix?: number): Int32Array {
  const codes: number[] = [];
  for (const lead of leads) {
    for (let trail = 0x40; trail < 0xff; trail++) codes.push(((prefix ?? 0) << 16) | (lead << 8) | trail);
  }
  const codePoints = lookUp(encoding, codes, prefix ? 3 : 2);
  const pairs = new Int32Array(0x10000).fill(INVALID);
  for (let index = 0; index < codes.length; index++) pairs[codes[index]! & 0xffff] = codePoints[index]!;
  return pairs;
}

const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

export const multiByteTable = perEncoding((encoding): MultiByteTable => {
  // The library lacks Johab, whose single bytes are ASCII and whose pairs can be computed.
  const isJohab = encoding === 'johab';
  const singles = lookUp(isJohab ? 'ascii' : encoding, EVERY_BYTE, 1);
  const leads = EVERY_BYTE.filter((byte) => isLead(encoding, byte));
  for (const lead of leads) singles[lead] = LEAD;
  // Browsers read these as GBK's euro sign and as a control, but neither standard has the byte.
  if (encoding === 'gb18030' || encoding === 'shift_jis') singles[0x80] = INVALID;
  const pairs = isJohab ? johabPairs(multiByteTable('euc-kr').pairs) : pairsOf(encoding, leads);
  correctPairs(encoding, pairs);
  return { singles, pairs };
});

/** JIS X 0212, by the two bytes that follow `EUC_JP_THREE_BYTE_LEAD`. */
export const threeByteTable = perEncoding((encoding) =>
  pairsOf(encoding, EVERY_BYTE.slice(0xa1, 0xff), EUC_JP_THREE_BYTE_LEAD),
);
