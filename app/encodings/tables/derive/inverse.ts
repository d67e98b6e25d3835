import iconv from 'iconv-lite';
import { ENCODINGS, type EncodingName } from '../../catalogue';
import { EUC_JP_THREE_BYTE_LEAD, fourByteCodeAt, HKSCS_SEQUENCES } from '../codes';
import { deriveFourByteCodes, derivePairs, deriveSingles, deriveTriples, libraryNameOf } from './multi-byte';
import { derivePage } from './single-byte';

const BLOCK_SIZE = 256;

/**
 * The number of blocks of 256 code points that it covers, where each of those blocks starts (0 for an empty one),
 * and then the blocks, with a code or 0 for each code point.
 */
export function deriveInverse(encoding: EncodingName): Uint32Array {
  const blocks: (Uint32Array | undefined)[] = [];
  forEachCode(encoding, (codePoint, code) => {
    if (codePoint <= 0) return;
    const block = (blocks[codePoint >> 8] ??= new Uint32Array(BLOCK_SIZE));
    if (!block[codePoint & 0xff] || usualCodeOf(encoding, codePoint) === code) block[codePoint & 0xff] = code;
  });
  let end = 1 + blocks.length;
  const inverse = new Uint32Array(end + blocks.filter(Boolean).length * BLOCK_SIZE);
  inverse[0] = blocks.length;
  for (const [index, block] of blocks.entries()) {
    if (!block) continue;
    inverse[1 + index] = end;
    inverse.set(block, end);
    end += BLOCK_SIZE;
  }
  return inverse;
}

function forEachCode(encoding: EncodingName, visit: (codePoint: number, code: number) => void): void {
  if (ENCODINGS[encoding].family === 'single-byte') return derivePage(encoding).forEach(visit);
  deriveSingles(encoding).forEach(visit);
  derivePairs(encoding).forEach((codePoint, code) => {
    if (encoding !== 'big5-hkscs' || !HKSCS_SEQUENCES.has(code)) visit(codePoint, code);
  });
  if (encoding === 'gb18030')
    deriveFourByteCodes(encoding).forEach((codePoint, index) => visit(codePoint, fourByteCodeAt(index)));
  if (encoding === 'euc-jp')
    deriveTriples(encoding).forEach((codePoint, code) =>
      visit(codePoint, (EUC_JP_THREE_BYTE_LEAD << 16) | code),
    );
}

/** Of several codes for one character, the library knows which is written. */
function usualCodeOf(encoding: EncodingName, codePoint: number): number {
  // Big5 has 十 and 卅 as numerals and as ideographs; Windows writes the ideographs.
  const isBig5Numeral = encoding === 'big5' && (codePoint === 0x5341 || codePoint === 0x5345);
  if (isBig5Numeral) return codePoint === 0x5341 ? 0xa451 : 0xa4ca;
  const bytes = iconv.encode(String.fromCodePoint(codePoint), libraryNameOf(encoding));
  return bytes.readUIntBE(0, bytes.length);
}
