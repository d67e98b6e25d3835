import { INVALID } from '../marks';
import { multiByteTable } from './multi-byte';
import { perEncoding } from './per-encoding';

/** The first and last code of each stretch that GBK filled in the rows of GB 2312. */
const GBK_ADDITIONS = [
  [0xa2a1, 0xa2b0],
  [0xa2e3, 0xa2e4],
  [0xa6d9, 0xa6fe],
  [0xa8bb, 0xa8c4],
] as const;

/** The two-byte codes of GBK that GB 2312 has too. */
export const gb2312Pairs = perEncoding((gbk) => {
  const pairs = multiByteTable(gbk).pairs.map((codePoint, code) => {
    const isInRows = code >= 0xa1a1 && code <= 0xf7fe && (code & 0xff) >= 0xa1;
    return isInRows && (codePoint < 0xe000 || codePoint > 0xf8ff) ? codePoint : INVALID;
  });
  for (const [first, last] of GBK_ADDITIONS) pairs.fill(INVALID, first, last + 1);
  return pairs;
});
