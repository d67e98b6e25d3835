import type { EncodingName } from '../../encodings/catalogue';
import { multiByteTable } from '../../encodings/tables/multi-byte';

// Most pairs of random bytes are some character in UTF-16, so being printable proves nothing. Each character is
// weighed instead: about the bits by which it is likelier in text than in noise.

const RARE = -4;

/** Goes with any script. The kernel knows this number. */
const NEUTRAL = 0;
const LATIN = 1;
const CJK = 2;

type Range = readonly [first: number, last: number];

/** Later entries override earlier ones. */
const WEIGHTED: readonly { script: number; weight: number; ranges: Range[] }[] = [
  { script: LATIN, weight: 7, ranges: [[0x21, 0x7e]] },
  {
    script: LATIN,
    weight: 9,
    ranges: [
      [0x30, 0x39],
      [0x41, 0x5a],
      [0x61, 0x7a],
    ],
  },
  {
    script: LATIN,
    weight: 5,
    ranges: [
      [0xc0, 0x17f],
      [0x1a0, 0x1b0],
      [0x218, 0x21b],
      [0x253, 0x259],
      [0x1ea0, 0x1ef9],
    ],
  },
  // These letters are also the commonest of flags and fillers.
  { script: LATIN, weight: -1, ranges: [[0xff, 0x101]] },
  { script: NEUTRAL, weight: 9, ranges: [[0x20, 0x20]] },
  {
    script: NEUTRAL,
    weight: 4,
    ranges: [
      [0x09, 0x09],
      [0xa0, 0xbf],
      [0x2010, 0x2026],
      [0x20ac, 0x20ac],
    ],
  },
  {
    script: CJK,
    weight: RARE,
    ranges: [
      [0x3400, 0x9fff],
      [0xac00, 0xd7a3],
    ],
  },
  {
    script: CJK,
    weight: 7,
    ranges: [
      [0x3001, 0x3011],
      [0x3041, 0x30fc],
      [0xff01, 0xff1f],
    ],
  },
];

/** Greek, Cyrillic, Armenian, Hebrew, Arabic, Thai, Georgian, and the nine scripts of India. */
const ALPHABETS: readonly Range[] = [
  [0x386, 0x3ce],
  [0x401, 0x45f],
  [0x531, 0x587],
  [0x5d0, 0x5ea],
  [0x621, 0x6d2],
  [0xe01, 0xe4e],
  [0x10d0, 0x10f0],
  ...Array.from({ length: 9 }, (_, index): Range => [0x901 + 0x80 * index, 0x94d + 0x80 * index]),
];
const LETTER_WEIGHT = 8;

/** The national standards list their everyday characters first. */
const EVERYDAY: readonly { encoding: EncodingName; codes: Range; weight: number }[] = [
  { encoding: 'gbk', codes: [0xb0a1, 0xd7f9], weight: 3 },
  { encoding: 'big5', codes: [0xa440, 0xc67e], weight: 3 },
  { encoding: 'shift_jis', codes: [0x889f, 0x9872], weight: 3 },
  { encoding: 'euc-kr', codes: [0xb0a1, 0xc8fe], weight: 4 },
];

/** Both by UTF-16 unit. */
export interface WideEvidence {
  weights: Int8Array;
  scripts: Uint8Array;
}

let evidence: WideEvidence | undefined;

export function wideEvidence(): WideEvidence {
  if (evidence) return evidence;
  const weights = new Int8Array(0x10000).fill(RARE);
  const scripts = new Uint8Array(0x10000);
  const alphabets = ALPHABETS.map((range, index) => ({
    script: CJK + 1 + index,
    weight: LETTER_WEIGHT,
    ranges: [range],
  }));
  for (const { script, weight, ranges } of [...WEIGHTED, ...alphabets]) {
    for (const [first, last] of ranges) {
      weights.fill(weight, first, last + 1);
      scripts.fill(script, first, last + 1);
    }
  }
  for (const { encoding, codes, weight } of EVERYDAY) {
    const { pairs } = multiByteTable(encoding);
    for (const codePoint of codesIn(codes).map((code) => pairs[code]!))
      if (scripts[codePoint] === CJK) weights[codePoint] = weight;
  }
  return (evidence = { weights, scripts });
}

/** Where the range begins at a high trail byte, the lower ones belong to a later extension. */
function codesIn([first, last]: Range): number[] {
  const lowestTrail = (first & 0xff) === 0xa1 ? 0xa1 : 0x40;
  const codes = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return codes.filter((code) => (code & 0xff) >= lowestTrail && (code & 0xff) < 0xff);
}
