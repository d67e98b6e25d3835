import {
  ENCODING_NAMES,
  ENCODINGS,
  impliesBom,
  isShifting,
  unitSizeOf,
  type EncodingName,
} from '../catalogue';

/** In bits: how surprising it is to meet each encoding. Of two that read alike, the cheaper is named. */
const TIERS: readonly [cost: number, encodings: readonly EncodingName[]][] = [
  [0, ['utf-8', 'windows-1252']],
  [2, ['windows-1251', 'windows-1250', 'shift_jis', 'gbk', 'utf-16le']],
  [3, ['iso-8859-2', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256', 'windows-1257']],
  [3, ['windows-874', 'euc-jp', 'euc-kr', 'big5', 'utf-16be']],
  [4, ['koi8-r', 'cp866', 'cp850', 'cp852', 'mac-roman', 'iso-8859-15', 'iso-8859-1']],
  [5, ['cp437', 'iso-8859-5', 'iso-8859-7', 'koi8-u', 'gb18030', 'cp037', 'windows-1258']],
  [7, ['iso-8859-9', 'iso-8859-13', 'iso-8859-8', 'iso-8859-6', 'mac-cyrillic', 'cp500']],
  [8, ['big5-hkscs', 'cp857', 'cp737', 'cp775', 'cp862', 'cp1140', 'cp1047', 'utf-32le', 'utf-32be']],
  [9, ['viscii', 'johab', 'cp424']],
];
const RARE = 11;

const COSTS = new Map(TIERS.flatMap(([cost, encodings]) => encodings.map((name) => [name, cost] as const)));

export function priorCost(encoding: EncodingName): number {
  return COSTS.get(encoding) ?? RARE;
}

const DETECTABLE = ENCODING_NAMES.filter(
  (name) => !impliesBom(name) && name !== 'ascii' && !isShifting(name),
).sort((a, b) => priorCost(a) - priorCost(b));

export const WIDE_ENCODINGS = DETECTABLE.filter((name) => unitSizeOf(name) > 1);
export const SINGLE_BYTE_ENCODINGS = DETECTABLE.filter((name) => ENCODINGS[name].family === 'single-byte');
