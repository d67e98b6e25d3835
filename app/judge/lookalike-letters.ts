// Only letters that are drawn alike in ordinary fonts. Unicode's list of confusables also pairs α with a and ρ with p,
// which would make every formula suspect.
const LATIN_FOR = {
  cyrillic: pairsOf('аa еe оo рp сc уy хx іi јj ѕs ԁd һh АA ВB ЕE КK МM НH ОO РP СC ТT ХX ІI ЈJ ЅS'),
  greek: pairsOf('οo ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX'),
};

const TO_LATIN = new Map([...LATIN_FOR.cyrillic, ...LATIN_FOR.greek]);
/** Left out: what only a few alphabets have, since `s` or `d` before a Russian word is mostly a format code. */
const fromLatin = (pairs: [string, string][]): Map<string, string> =>
  new Map(pairs.filter(([, latin]) => !/[sdhjSJ]/.test(latin)).map(([other, latin]) => [latin, other]));

const SCRIPTS = [
  { foreign: /\P{sc=Latin}/gu, twins: TO_LATIN },
  { foreign: /\P{sc=Cyrillic}/gu, twins: fromLatin(LATIN_FOR.cyrillic) },
  { foreign: /\P{sc=Greek}/gu, twins: fromLatin(LATIN_FOR.greek) },
];

/** A word in which Latin meets Cyrillic or Greek. A letter after `\` or `%` belongs to a code, not to the word. */
const MIXED_WORD =
  /(?<![\p{L}\\%&])(?=\p{L}*?(?:[A-Za-z][\u0391-\u0501]|[\u0391-\u0501][A-Za-z]))[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]{3,}(?!\p{L})/gu;
const SIGN = /[A-Za-z][\u0391-\u0501]|[\u0391-\u0501][A-Za-z]/;

export interface Lookalike {
  index: number;
  letter: string;
  /** The letter of the word's own script that it looks like. */
  twin: string;
}

function pairsOf(text: string): [string, string][] {
  return text.split(' ').map((pair) => [pair[0]!, pair[1]!]);
}

/** The letters that stand in a word of another script for one that looks the same. */
export function lookalikeLettersIn(text: string): Lookalike[] {
  if (!SIGN.test(text)) return [];
  return [...text.matchAll(MIXED_WORD)].flatMap(({ 0: word, index }) => {
    const accounts = SCRIPTS.map(({ foreign, twins }) =>
      Array.from(word.matchAll(foreign), ({ 0: letter, index: at }) => ({
        index: index + at,
        letter,
        twin: twins.get(letter) ?? '',
      })),
    ).filter((strangers) => strangers.length < word.length && strangers.every(({ twin }) => twin));
    return accounts.sort((a, b) => a.length - b.length)[0] ?? [];
  });
}
