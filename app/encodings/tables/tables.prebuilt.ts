// The build works these out, so that neither iconv-lite nor `derive/` is shipped: see build/prebuilt-plugin.ts.
import { ENCODING_NAMES, ENCODINGS, type EncodingFamily, type EncodingName } from '../catalogue';
import { deriveInverse } from './derive/inverse';
import { deriveFourByteCodes, derivePairs, deriveSingles, deriveTriples } from './derive/multi-byte';
import { derivePage } from './derive/single-byte';

const namesIn = (family: EncodingFamily): EncodingName[] =>
  ENCODING_NAMES.filter((name) => ENCODINGS[name].family === family);
const [SINGLE_BYTE, MULTI_BYTE] = [namesIn('single-byte'), namesIn('multi-byte')];

function forEach<Table>(
  encodings: EncodingName[],
  derive: (encoding: EncodingName) => Table,
): Partial<Record<EncodingName, () => Table>> {
  return Object.fromEntries(encodings.map((encoding) => [encoding, () => derive(encoding)]));
}

export const SINGLES = { ...forEach(SINGLE_BYTE, derivePage), ...forEach(MULTI_BYTE, deriveSingles) };
export const PAIRS = forEach(MULTI_BYTE, derivePairs);
export const TRIPLES = forEach(['euc-jp'], deriveTriples);
export const FOUR_BYTE_CODES = forEach(['gb18030'], deriveFourByteCodes);
export const INVERSES = forEach([...SINGLE_BYTE, ...MULTI_BYTE], deriveInverse);
