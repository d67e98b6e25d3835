type Kind = 'lower' | 'upper' | 'caseless' | 'mark' | 'digit' | 'space' | 'symbol' | 'box' | 'control';

export type Script = (typeof SCRIPTS)[number][0] | 'other';

/** What the judge knows about a character in any language. Costs are in bits. */
export interface Traits {
  kind: Kind;
  isLetter: boolean;
  script: Script;
  /** Of anything but a letter, whose cost depends on the language. */
  cost: number;
  afterLetter: number;
  beforeLetter: number;
  /** On top of the other two. */
  insideWord: number;
}

const SCRIPTS = [
  ['latin', /\p{sc=Latin}/u],
  ['cyrillic', /\p{sc=Cyrillic}/u],
  ['greek', /\p{sc=Greek}/u],
  ['arabic', /\p{scx=Arabic}/u],
  ['hebrew', /\p{sc=Hebrew}/u],
  ['thai', /\p{sc=Thai}/u],
  ['cjk', /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}]/u],
] as const;

/** Left out: parts of emoji, letters that are used as signs, and astral letters, which are too rare to model. */
const LETTER = /(?!\p{Variation_Selector}|\u20e3|[ªºµˆˇ\u{10000}-\u{10ffff}])[\p{L}\p{M}]/u;

type Row = [pattern: RegExp, kind: Kind, cost: number, after?: number, before?: number, inside?: number];

/**
 * The first row that matches counts. Misread bytes become signs in the middle of words, where people
 * seldom put them, so each row also says what it costs to follow a letter, to precede one, and to do both.
 */
const NON_LETTERS: readonly Row[] = [
  [/ /, 'space', 0.5],
  [/[\t\n\r]/, 'space', 3],
  [/[0-9]/, 'digit', 4],
  [/[.,:'"()/-]/, 'symbol', 4.5],
  [/[@^`{|}~\\[\]]/, 'symbol', 8],
  [/[!-~]/, 'symbol', 6.5],
  // Page breaks and terminal colours.
  [/[\f\x1b]/, 'control', 12],
  [/\p{Cc}/u, 'control', 26],
  [/[\p{Cn}\p{Cs}\u{f0000}-\u{10ffff}]/u, 'control', 40],
  [/\p{Co}/u, 'control', 24],
  [/\ufffd/, 'symbol', 18],
  [/’/, 'symbol', 14, -3, 0, -3],
  [/[\u200c׳״،؛؟।]/, 'symbol', 14, -4],
  [/[\xa0\u202f]/, 'symbol', 12, 0, 0, 2],
  [/[–—]/, 'symbol', 11, 4, 4, -2],
  [/[“”«»]/, 'symbol', 12, 0, 0, 9],
  [/‘/, 'symbol', 14, 1, -1, 4],
  [/[„¿¡]/, 'symbol', 14, 10, -2],
  [/…/, 'symbol', 13, -2, 4, 4],
  [/[·´\xad]/, 'symbol', 14, 1, 1, -2],
  [/[®™²³ªº]/, 'symbol', 13, 1, 9],
  [/[°µ]/, 'symbol', 12, 3, 1, 7],
  [/[€£©•§×№]/, 'symbol', 12, 6, 5, 2],
  [/[¥¢±÷½¼¾¹¶†‰‚‹›]/, 'symbol', 15, 5, 5, 2],
  // Code pages have them, but people have little use for them.
  [/[¤¦¨¬¯¸ˆ˜ˇ˘˙˛˝˚‡‗⌐⌠⌡]/, 'symbol', 18, 4, 4, 2],
  [/[─│═║█]/, 'box', 13, 5, 5, 4],
  [/[\u2500-\u259f]/, 'box', 17, 7, 7, 2],
  [/[、。，]/, 'symbol', 5, 2, 2],
  [/[：（）「」]/, 'symbol', 7, 2, 2],
  [/[\u3000・！？；『』《》【】～]/, 'symbol', 9, 2, 2],
  [/\ufe0f|[\u200d-\u200f\ufeff]/, 'symbol', 14, 0, 0, 6],
  [/\p{Nd}/u, 'digit', 15, 6, 6],
  [/\p{Emoji_Presentation}/u, 'symbol', 13, 2, 3],
  [/\p{sc=Han}/u, 'symbol', 26],
  [/[^]/u, 'symbol', 16, 4, 4, 2],
];

export function traitsOf(codePoint: number): Traits {
  const text = String.fromCodePoint(codePoint);
  const isLetter = LETTER.test(text);
  const row: Row = isLetter ? [LETTER, letterKind(text), 0] : NON_LETTERS.find(([row]) => row.test(text))!;
  const [, kind, cost, afterLetter = 0, beforeLetter = 0, insideWord = 0] = row;
  return {
    kind,
    isLetter,
    script: (isLetter && SCRIPTS.find(([, pattern]) => pattern.test(text))?.[0]) || 'other',
    cost,
    afterLetter,
    beforeLetter,
    insideWord,
  };
}

export function foldedOf(codePoint: number): number {
  const letter = String.fromCodePoint(codePoint);
  // The samples have no half-width kana, in which banks and older systems keep names.
  if (/[ｦ-ﾝ]/.test(letter)) return letter.normalize('NFKC').charCodeAt(0);
  // Romanian is written with a comma or a cedilla below, as the encoding allows.
  return letter.toLowerCase().replace('ș', 'ş').replace('ț', 'ţ').charCodeAt(0);
}

function letterKind(letter: string): Kind {
  if (/\p{M}/u.test(letter)) return 'mark';
  if (/\p{Lu}/u.test(letter)) return 'upper';
  return /\p{Ll}/u.test(letter) ? 'lower' : 'caseless';
}
