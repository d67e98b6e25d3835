import type { EncodingName } from '../../catalogue';
import { isBig5Trail } from '../codes';

/** iconv-lite reads these JIS X 0208 codes as Windows does in Shift_JIS; systems that use EUC-JP follow JIS. */
const JIS_READINGS = {
  0xa1c1: 0x301c,
  0xa1c2: 0x2016,
  0xa1dd: 0x2212,
  0xa1f1: 0xa2,
  0xa1f2: 0xa3,
  0xa2cc: 0xac,
};

/** The two-byte code, its private-use code point in GB18030-2005, and its character since GB18030-2022. */
// prettier-ignore
export const GB18030_2022_CHANGES = [
  [0xa6d9, 0xe78d, 0xfe10], [0xa6da, 0xe78e, 0xfe12], [0xa6db, 0xe78f, 0xfe11],
  [0xa6dc, 0xe790, 0xfe13], [0xa6dd, 0xe791, 0xfe14], [0xa6de, 0xe792, 0xfe15],
  [0xa6df, 0xe793, 0xfe16], [0xa6ec, 0xe794, 0xfe17], [0xa6ed, 0xe795, 0xfe18],
  [0xa6f3, 0xe796, 0xfe19], [0xfe59, 0xe81e, 0x9fb4], [0xfe61, 0xe826, 0x9fb5],
  [0xfe66, 0xe82b, 0x9fb6], [0xfe67, 0xe82c, 0x9fb7], [0xfe6d, 0xe832, 0x9fb8],
  [0xfe7e, 0xe843, 0x9fb9], [0xfe90, 0xe854, 0x9fba], [0xfea0, 0xe864, 0x9fbb],
] as const;

/** Mends the two-byte codes where iconv-lite differs from the systems that write the encoding. */
export function correctPairs(encoding: EncodingName, pairs: Int32Array): void {
  if (encoding === 'euc-jp') Object.assign(pairs, JIS_READINGS);
  // User-defined characters, which Windows reads as private use.
  if (encoding === 'shift_jis') assignInOrder(pairs, 0xf941, 0xf9fc, 0xe69d, (trail) => trail !== 0x7f);
  if (encoding === 'big5') assignInOrder(pairs, 0xc6a1, 0xc8fe, 0xf6b1, isBig5Trail);
  // The library makes this a second code for U+3000.
  if (encoding === 'gb18030' || encoding === 'gbk') pairs[0xa3a0] = 0xe5e5;
  if (encoding === 'gb18030') for (const [code, , current] of GB18030_2022_CHANGES) pairs[code] = current;
}

function assignInOrder(
  pairs: Int32Array,
  first: number,
  last: number,
  codePoint: number,
  isTrail: (byte: number) => boolean,
): void {
  for (let code = first; code <= last; code++) if (isTrail(code & 0xff)) pairs[code] = codePoint++;
}
