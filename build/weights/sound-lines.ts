// Lines that are meant as they stand: the corpus as it is, and recast in the ways that people write.
import { TELLING } from '../../app/garbling/line/odd-words';
import type { Corpus } from './corpus';
import type { Dice } from './dice';

type Maker = (corpus: Corpus, dice: Dice) => string;

const WORDS =
  'account name user total order price server login admin update secure delete select home store open connect expert'.split(
    ' ',
  );
const FANCY: Record<string, string> = {
  a: 'αäåãĄΛ∆дª',
  b: 'ßвЪ',
  c: '¢©çč',
  d: 'ðÐđ∂',
  e: 'єёéΣ€£',
  f: 'ƒ',
  g: 'ğĢ',
  h: 'ħнĤ',
  i: 'ιïîíÌ¡',
  k: 'κкķ',
  l: 'łℓ£Ľ',
  m: 'мΜ',
  n: 'ñηиŇп',
  o: 'øöσØθ¤Õ',
  p: 'þρ',
  r: 'яř®г',
  s: 'š§ѕŞ',
  t: '†тτŧ',
  u: 'üµυÛ',
  v: 'ν',
  w: 'ωшŵ',
  x: '×χж',
  y: '¥ÿу',
  z: 'žż',
};
const TWINS = 'aа cс eе oо pр xх yу iі AА BВ CС EЕ HН KК MМ OО PР TТ XХ oο'.split(' ');
const ORNAMENTS = '°º¤ø¸·¯´¨•.,*~-=_»«×÷±§¦¬†‡★☆♥♪░▒▓█■─═';
const VARIABLES =
  'a b c d n r t v x y z dx dy xy kg m cm mm s A E V α β γ δ θ λ μ µ π ρ σ φ ω Δ Ω Å Ø ø ħ 2 10 0.5 ½ ¼ ¾'.split(
    ' ',
  );
const OPERATORS = ' + | - | = |=|·|×| × | ÷ |±| ± | ≤ | ≥ | ≈ |/|||| → |√|¬|≤|≥|≠|≈|∩|∞| '.split('|');
const AFTER = ['²', '²', '³', '¹', '°', '°C', '′', '″', '₁', '₂', '⁻¹', '‰', 'ª', 'º', '', '', '', ''];
const AROUND = [
  '“”',
  '„“',
  '«»',
  '»«',
  '‘’',
  '””',
  '‹›',
  '()',
  ' …',
  ' ®',
  ' ™',
  ' ²',
  ' ©',
  ' –',
  ' —',
  ' ?',
  '¿?',
  '¡!',
  ' °',
  ' ’',
  '• ',
  ' †',
  ' \xa0',
];

const from =
  (kind: keyof Corpus): Maker =>
  (corpus, dice) =>
    dice.pick(dice.pick(corpus[kind]));

export const prose: Maker = (corpus, dice) =>
  from(
    dice.weighted([
      [6, 'messages'],
      [1.5, 'sayings'],
      [1.5, 'rare'],
      [2, 'places'],
    ] as const),
  )(corpus, dice);

/** A word or two, or a few characters of a script without spaces. */
export const fragment: Maker = (corpus, dice) => {
  const words = prose(corpus, dice).split(' ');
  const start = words.indexOf(dice.pick(words.filter((word) => /[^\0-\x7f]/.test(word))));
  const text = words.slice(Math.max(0, start - dice.between(0, 1)), start + dice.between(1, 2)).join(' ');
  return /[\u0e00-\u0e7f\u3000-\u9fff]/.test(text) ? [...text].slice(0, dice.between(1, 6)).join('') : text;
};

const capitals: Maker = (corpus, dice) =>
  dice
    .pick([prose, fragment, from('places')])(corpus, dice)
    .toUpperCase();

/** Words that end in an accented letter, beside a sign: the shape of a UTF-8 sequence. */
const quoted: Maker = (corpus, dice) => {
  const texts = dice.several(12, 12, () => dice.pick([capitals, fragment])(corpus, dice));
  const text = texts.find((each) => /[À-ß]( |$)/.test(each)) ?? texts[0]!;
  const [open, close] = dice.pick(AROUND);
  const end = text.search(/(?<=[À-ÿ])( |$)|$/);
  return dice.chance(0.3) ? text : (open! + text.slice(0, end) + close! + text.slice(end)).trimStart();
};

const chat: Maker = (corpus, dice) => {
  const characters = [...fragment(corpus, dice)];
  const wide = [...'wWｗＷ！？～ー…ㅋㅎㅠ', ...characters.filter((each) => each > '\x7f')];
  const stretched = dice.pick(dice.chance(0.15) ? wide : wide.slice(-3));
  const run = (dice.chance(0.3) ? stretched.toUpperCase() : stretched).repeat(dice.between(2, 9));
  return dice.pick([
    run,
    `${run} ${dice.pick(WORDS)} ${dice.pick(WORDS)}`,
    characters.join('').replace(stretched, run),
    characters.slice(0, 2).join('').repeat(dice.between(2, 5)),
    dice.chance(0.5) ? characters.join(' ') : characters.join(' ').toUpperCase(),
  ]);
};

const formula: Maker = (_, dice) => {
  const isPlain = dice.chance(0.3);
  const term = (): string =>
    isPlain
      ? dice.pick('abcnxyz012')
      : (dice.chance(0.15) ? dice.pick('√∑∂∆¬±∫≈') : '') + dice.pick(VARIABLES) + dice.pick(AFTER);
  const terms = dice.several(1, 7, () => (dice.chance(0.15) ? `(${term()} + 1)${dice.pick(AFTER)}` : term()));
  const text = terms.reduce((earlier, next) => earlier + dice.pick(OPERATORS) + next);
  return dice.chance(0.3) ? `${dice.pick(WORDS)} ${text} ${dice.pick(WORDS)}` : text;
};

const styled: Maker = (_, dice) => {
  const rate = dice.pick([0.15, 0.4, 0.9]);
  const words = dice.several(1, 3, () => dice.pick(WORDS)).join(' ');
  const cased = dice.pick([
    words,
    words.toUpperCase(),
    words.replace(/\b./g, (first) => first.toUpperCase()),
  ]);
  return cased.replace(/[a-z]/gi, (letter) => {
    const fancy = dice.chance(rate) ? dice.pick(FANCY[letter.toLowerCase()] ?? letter) : letter;
    return letter < 'a' && fancy !== 'ß' ? fancy.toUpperCase() : fancy;
  });
};

const ornament: Maker = (corpus, dice) => {
  const signs = dice.several(2, 8, () => dice.pick(ORNAMENTS));
  const middle = dice.chance(0.5) ? '' : dice.pick([styled, fragment])(corpus, dice);
  return (signs.join('') + middle + signs.toReversed().join('')).repeat(middle ? 1 : dice.between(1, 3));
};

const face: Maker = (corpus, dice) => {
  const [eye, mouth] = [dice.pick('°ºôóòõÒÔ¬´¯•·øØ×^≧ಠ◕'), dice.pick('_._oω‿¬∀Дд▽□ε³~﹏')];
  const marks = dice.chance(0.15)
    ? String.fromCharCode(dice.between(0x300, 0x36f)).repeat(dice.between(1, 5))
    : '';
  const drawn = `${eye}${marks}${mouth}${eye}${marks}`;
  const text = dice.pick([
    drawn,
    `(${drawn})`,
    `( ${drawn} )`,
    from('faces')(corpus, dice),
    from('faces')(corpus, dice),
  ]);
  return dice.chance(0.3) ? `${dice.pick(WORDS)} ${text}` : text;
};

const lookalike: Maker = (corpus, dice) => {
  const isLatin = dice.chance(0.6);
  const texts = dice.several(20, 20, () => prose(corpus, dice));
  const text = isLatin
    ? dice
        .several(1, 4, () => dice.pick(WORDS))
        .join(dice.pick([' ', '_', '.', '@', ' = ']))
        .replace(/^./, (first) => (dice.chance(0.3) ? first.toUpperCase() : first))
    : (texts.find((each) => /[а-я]{3}/.test(each)) ?? texts[0]!).slice(0, dice.between(8, 60));
  const pairs = TWINS.map((pair) => (isLatin ? [...pair] : [...pair].reverse())).filter(([own]) =>
    text.includes(own!),
  );
  const [own, twin] = dice.pick(pairs) ?? ['', ''];
  return dice.chance(0.7) ? text.replace(own!, twin!) : text.replaceAll(own!, twin!);
};

const alphabet: Maker = (corpus, dice) => {
  const letters = [
    ...new Set(
      prose(corpus, dice)
        .toLowerCase()
        .match(/(?![a-z])\p{L}/gu),
    ),
  ].sort();
  const start = dice.pick([0xa1, 0xc0, 0xe0, 0x100, 0x391, 0x410, 0x430]) + dice.between(0, 12);
  const range = Array.from({ length: dice.between(4, 24) }, (_, index) => String.fromCharCode(start + index));
  const text = dice.pick([letters, letters.slice(0, 3), range]).join(dice.pick(['', '', ' ', ',', '|']));
  return dice.pick([text, text.toUpperCase(), `${text.toUpperCase()} ${text}`, `[a-z${text}]`]);
};

/** What people type to try a connection: the accented letters of their language. */
const accents: Maker = (corpus, dice) => {
  const language = dice.pick(corpus.messages);
  const sample = dice.several(12, 12, () => dice.pick(language)).join('');
  const found = [...new Set(sample.toLowerCase().match(/(?![a-z])\p{Script=Latin}/gu))];
  const letters = (dice.chance(0.5) ? found.sort() : found).slice(0, dice.between(3, 9)).join('');
  return dice.pick([
    letters,
    letters,
    `${letters} ${letters.toUpperCase()}`,
    `${dice.pick(WORDS)} ${letters}`,
  ]);
};

/** Puts values where programs put them. */
export function inRecord(values: readonly string[], dice: Dice): string {
  const [key, number] = [dice.pick(WORDS), dice.between(1, 9999)];
  return dice.pick([
    [number, ...values].join(dice.pick([',', ';', '\t', '|', ' | '])),
    values.join(dice.pick([', ', ' ', ' - ', '/'])),
    `{"${key}": "${values.join('", "')}"}`,
    `<${key}>${values.join(' ')}</${key}>`,
    `INSERT INTO ${key} VALUES (${number}, '${values.join("', '")}');`,
    `The ${key} ${values.join(' and ')} could not be found (${number})`,
  ]);
}

const table: Maker = (corpus, dice) =>
  inRecord(
    dice.several(1, 4, () => dice.pick([fragment, from('places'), capitals])(corpus, dice)),
    dice,
  );

/** English as word processors, web pages and phones write it. */
const typeset: Maker = (corpus, dice) => {
  const words = from('english')(corpus, dice)
    .replaceAll("'", '’')
    .split(' ')
    .slice(0, dice.pick([1, 2, 4, 30]));
  for (let count = dice.between(1, 3); count > 0; count--) {
    const at = dice.between(0, words.length - 1);
    const [word, number] = [words[at]!, dice.between(1, 500)];
    const emoji = String.fromCodePoint(dice.pick([0x1f600, 0x1f440, 0x1f380]) + dice.between(0, 0x3f));
    words[at] = dice.pick([
      ...[
        `“${word}”`,
        `‘${word}’`,
        `${word}’s`,
        `${word} –`,
        `${word}—${dice.pick(WORDS)}`,
        `${word}…`,
        `• ${word}`,
      ],
      ...[
        `${word}\xa0${number}`,
        `${word}\xa0`,
        `${word} ${emoji}`,
        dice.pick(['don’t', 'it’s', 'I’m', 'we’ll', 'à la']),
      ],
      ...[
        `${word} ${dice.pick('£€©§±')}${number}`,
        `${number}${dice.pick(['°', '°C', '\xa0€', 'º', '½', ' µm'])}`,
        word + dice.pick('®™º'),
      ],
    ]);
  }
  return words.join(' ');
};

const character: Maker = (corpus, dice) =>
  dice.pick(
    dice
      .pick([prose, typeset])(corpus, dice)
      .match(/[^\0-\x7f]/gu) ?? [''],
  );

const mainframe: Maker = (corpus, dice) =>
  dice
    .several(
      1,
      3,
      () =>
        `${from('english')(corpus, dice)
          .slice(0, dice.pick([4, 12, 60]))
          .trim()}\x85`,
    )
    .join('') + dice.pick(['', ...WORDS.slice(0, 2)]);

/** Padding, separators, terminal colours, icons and what other faults leave behind. */
const debris: Maker = (corpus, dice) => {
  const characters = [...dice.pick([prose, fragment, from('english'), table])(corpus, dice)];
  const piece = dice.pick([
    ...['\0', '\0'.repeat(dice.between(2, 40)), '\x01', '\x1f', '\x1b[0m', '\x7f', '\b', '\x04', '\x05'],
    ...[
      '\u200b',
      '\xad',
      '\u200e',
      '\ufeff',
      '\ue0b0',
      '\uf0b7',
      '\ufffd',
      '\ufffd\ufffd',
      '\u0301',
      '\u2028',
    ],
  ]);
  for (let count = dice.between(1, 3); count > 0; count--)
    characters.splice(dice.pick([0, characters.length, dice.between(0, characters.length)]), 0, piece);
  return characters.join('');
};

const paragraph: Maker = (corpus, dice) =>
  dice.several(4, 20, () => dice.pick([prose, prose, fragment])(corpus, dice)).join(' ');

const KINDS = {
  debris,
  paragraph,
  typeset,
  character,
  mainframe,
  prose,
  fragment,
  capitals,
  quoted,
  table,
  chat,
  formula,
  styled,
  ornament,
  face,
  lookalike,
  alphabet,
  accents,
  code: from('code'),
  drawing: from('drawings'),
};

export type Kind = keyof typeof KINDS;

const ORDINARY: [number, Kind][] = [
  [44, 'prose'],
  [1, 'paragraph'],
  [12, 'typeset'],
  [2, 'character'],
  [22, 'fragment'],
  [7, 'capitals'],
  [10, 'table'],
  [2, 'quoted'],
  [3, 'accents'],
  [1, 'lookalike'],
];
const ODD: Kind[] = [
  'debris',
  'debris',
  'styled',
  'styled',
  'formula',
  'alphabet',
  'chat',
  'quoted',
  'quoted',
  'chat',
  'chat',
  'formula',
  'formula',
  'styled',
  'ornament',
  'face',
  'lookalike',
  'alphabet',
  'code',
  'drawing',
];

/** Odd kinds come far more often than in life, since they are where a repair goes wrong. */
export function soundLine(corpus: Corpus, dice: Dice, oddShare: number): { kind: Kind; text: string } {
  for (;;) {
    const kind = !dice.chance(oddShare)
      ? dice.weighted(ORDINARY)
      : dice.chance(0.01)
        ? 'mainframe'
        : dice.pick(ODD);
    const text = KINDS[kind](corpus, dice);
    if (TELLING.test(text) && text.isWellFormed()) return { kind, text };
  }
}
