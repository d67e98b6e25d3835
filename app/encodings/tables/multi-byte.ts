import { perEncoding } from './per-encoding';
import { PAIRS, SINGLES, TRIPLES } from './tables.prebuilt';

/** A code is its bytes read as one big-endian number. */
export interface MultiByteTable {
  /** By byte: a code point, `LEAD` or `INVALID`. */
  singles: Int32Array;
  /** By two-byte code: a code point or `INVALID`. */
  pairs: Int32Array;
}

export const multiByteTable = perEncoding((encoding): MultiByteTable => ({
  singles: SINGLES[encoding]!(),
  pairs: PAIRS[encoding]!(),
}));

/** JIS X 0212, by the two bytes that follow `EUC_JP_THREE_BYTE_LEAD`. */
export const threeByteTable = perEncoding((encoding) => TRIPLES[encoding]!());
