import { INVALID } from '../marks';

// A Hangul code is a set top bit and five bits each for the initial, the vowel and the final. These strings give the
// letter for each value: `_` where the part is absent, and a space where the value is not used.
const INITIALS = ' _ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ';
const VOWELS = '  _ㅏㅐㅑㅒㅓ  ㅔㅕㅖㅗㅘㅙ  ㅚㅛㅜㅝㅞㅟ  ㅠㅡㅢㅣ';
const FINALS = ' _ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁ ㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ';

/** For each value, its place among those in use: 0 for an absent part, and -1 for an unused value. */
const placesIn = (letters: string): number[] =>
  Array.from({ length: 32 }, (_, value) => letters.replaceAll(' ', '').indexOf(letters[value] ?? ' '));

const [INITIAL_PLACES, VOWEL_PLACES, FINAL_PLACES] = [placesIn(INITIALS), placesIn(VOWELS), placesIn(FINALS)];
const FIRST_SYLLABLE = 0xac00;

export function isJohabLead(byte: number): boolean {
  return (byte >= 0x84 && byte <= 0xd3) || (byte >= 0xd8 && byte <= 0xf9 && byte !== 0xdf);
}

/** The syllable or single letter that a code spells, or `INVALID`. */
export function johabHangul(code: number): number {
  const [first, second, third] = [(code >> 10) & 31, (code >> 5) & 31, code & 31];
  const [initial, vowel, final] = [INITIAL_PLACES[first]!, VOWEL_PLACES[second]!, FINAL_PLACES[third]!];
  if (initial < 0 || vowel < 0 || final < 0) return INVALID;
  if (initial && vowel) return FIRST_SYLLABLE + ((initial - 1) * 21 + vowel - 1) * 28 + final;
  if (!final) return initial ? INITIALS.charCodeAt(first) : vowel ? VOWELS.charCodeAt(second) : INVALID;
  // A consonant by itself is written as an initial, if it can be one.
  return initial || vowel || INITIALS.includes(FINALS[third]!) ? INVALID : FINALS.charCodeAt(third);
}

/** The EUC-KR code of a sign or an ideograph, or -1. Each lead byte holds two rows of 94. */
export function eucKrCodeOfJohab(code: number): number {
  const lead = code >> 8;
  const trail = code & 0xff;
  const cell =
    trail >= 0x31 && trail <= 0x7e ? trail - 0x31 : trail >= 0x91 && trail < 0xff ? trail - 0x43 : -1;
  if (cell < 0 || lead < 0xd9 || !isJohabLead(lead)) return -1;
  const firstRow = lead < 0xe0 ? 0xa1 + 2 * (lead - 0xd9) : 0xca + 2 * (lead - 0xe0);
  const euc = ((firstRow + Math.floor(cell / 94)) << 8) | (0xa1 + (cell % 94));
  // The modern letters of this row have Hangul codes.
  return euc >= 0xa4a1 && euc <= 0xa4d3 ? -1 : euc;
}

export function johabPairs(eucKrPairs: Int32Array): Int32Array {
  const pairs = new Int32Array(0x10000).fill(INVALID);
  for (let code = 0x8400; code < 0xd400; code++) pairs[code] = johabHangul(code);
  for (let code = 0xd900; code < 0xfa00; code++) pairs[code] = eucKrPairs[eucKrCodeOfJohab(code)] ?? INVALID;
  return pairs;
}
