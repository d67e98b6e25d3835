import iconv from 'iconv-lite';
import { ENCODINGS, type EncodingName } from '../catalogue';
import { astralCodeOf, forEachFourByteBmpCode } from './gb18030';
import {
  EUC_JP_THREE_BYTE_LEAD,
  HKSCS_SEQUENCES,
  libraryNameOf,
  multiByteTable,
  threeByteTable,
} from './multi-byte';
import { perEncoding } from './per-encoding';
import { singleByteTable } from './single-byte';

/** Gives a character's code (its bytes as one big-endian number), or -1. */
export type CodeFinder = (codePoint: number) => number;

/** The decoding tables turned round, so that whatever is written reads back as the same character. */
export const codeFinderFor = perEncoding((encoding): CodeFinder => {
  const bmp = new Uint32Array(0x10000);
  const astral = new Map<number, number>();
  const find: CodeFinder = (codePoint) => {
    if (codePoint <= 0xffff) return bmp[codePoint] || (codePoint === 0 ? 0 : -1);
    return astral.get(codePoint) ?? (encoding === 'gb18030' ? astralCodeOf(codePoint) : -1);
  };
  forEachCode(encoding, (codePoint, code) => {
    if (codePoint <= 0) return;
    const taken = codePoint <= 0xffff ? bmp[codePoint] : astral.get(codePoint);
    if (taken && usualCodeOf(encoding, codePoint) !== code) return;
    if (codePoint <= 0xffff) bmp[codePoint] = code;
    else astral.set(codePoint, code);
  });
  return find;
});

function forEachCode(encoding: EncodingName, visit: (codePoint: number, code: number) => void): void {
  if (ENCODINGS[encoding].family === 'single-byte') return singleByteTable(encoding).forEach(visit);
  const { singles, pairs } = multiByteTable(encoding);
  singles.forEach(visit);
  for (let code = 0x8100; code < pairs.length; code++) {
    if (encoding !== 'big5-hkscs' || !HKSCS_SEQUENCES.has(code)) visit(pairs[code]!, code);
  }
  if (encoding === 'gb18030') forEachFourByteBmpCode(visit);
  if (encoding === 'euc-jp') {
    threeByteTable(encoding).forEach((codePoint, code) =>
      visit(codePoint, (EUC_JP_THREE_BYTE_LEAD << 16) | code),
    );
  }
}

/** Of several codes for one character, the library knows which is written. */
function usualCodeOf(encoding: EncodingName, codePoint: number): number {
  // Big5 has 十 and 卅 as numerals and as ideographs; Windows writes the ideographs.
  const isBig5Numeral = encoding === 'big5' && (codePoint === 0x5341 || codePoint === 0x5345);
  if (isBig5Numeral) return codePoint === 0x5341 ? 0xa451 : 0xa4ca;
  const bytes = iconv.encode(String.fromCodePoint(codePoint), libraryNameOf(encoding));
  return bytes.readUIntBE(0, bytes.length);
}
