import { patternOfAny } from '../bytes/sieve';
import { singleByteTable } from '../encodings/tables/single-byte';
import type { Mistake } from './chain';
import { isContinuationByte, isLeadByte } from './line/utf8-sequences';

/** The bytes of `REMAINS`, as far as a `Sieve` can tell them: Ã or Â, â before a sign or an ending, ðŸ, Ä or Å before a gap. */
const REMAINS_SIGNS = [
  /\xc3[\x82\x83]/,
  /\xc3\xa2[\xe2\xef?dlmrstv]/,
  /\xc3\xb0\xc5\xb8/,
  /\xc3[\x84\x85][\xef? ]/,
];

/** Patterns for a `Sieve`, one of which is in any line where UTF-8 was read as one of these single-byte pages. */
export function misreadSigns(mistakes: readonly Mistake[]): RegExp[] {
  const pairs = mistakes.flatMap(({ read }) => {
    const charactersOf = (isWanted: (byte: number) => boolean): string[] =>
      Array.from(singleByteTable(read)).flatMap((unit, byte) =>
        unit > 0 && isWanted(byte) ? Buffer.from(String.fromCharCode(unit)).toString('latin1') : [],
      );
    const leads = patternOfAny(charactersOf(isLeadByte).map((bytes) => bytes.slice(-2))).source;
    const trails = patternOfAny(charactersOf(isContinuationByte).map((bytes) => bytes.slice(0, 2))).source;
    return [leads + trails, `${leads}[\\xc2\\xef?]`];
  });
  return [...REMAINS_SIGNS, ...pairs.map((source) => new RegExp(source))];
}
