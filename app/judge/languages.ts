import { forEachWord, characterOf } from './characters';
import { UNITS_PER_BIT } from './model-format';
import { LANGUAGE_NAMES, model, wordCosts } from './words';

const COST = {
  /** The text goes on in another language. */
  change: 12 * UNITS_PER_BIT,
  /** One word is from another language. Names and English terms turn up everywhere; other words seldom do. */
  borrowedWord: 12 * UNITS_PER_BIT,
  borrowedName: 7 * UNITS_PER_BIT,
  borrowedEnglish: 7 * UNITS_PER_BIT,
};

/** The languages that each group of code pages was made for. */
const LANGUAGES_OF = {
  'Western European': /^(af|br|ca|da|de|es|et|eu|fi|fo|fr|ga|gd|gl|is|it|lb|nl|no|oc|pt|sq|sv|any)-latin/,
  'Central European': /^(bs|cs|de|hr|hu|pl|ro|sk|sl|sq|sr)-latin/,
  Baltic: /^(et|lt|lv)-/,
  Cyrillic: /-cyrillic/,
  Greek: /-greek/,
  Turkish: /^(az|tr)-latin/,
  Hebrew: /-hebrew/,
  Arabic: /-arabic|^fr-/,
  Thai: /-thai/,
  Vietnamese: /^vi-latin/,
  Japanese: /^ja-/,
  Chinese: /^(zh|yue|ja)-/,
  Korean: /^ko-/,
};

/** A group of code pages. The last two serve every language. */
export type PageGroup = keyof typeof LANGUAGES_OF | 'Unicode' | 'EBCDIC';

const MAX_COST = 1 << 29;
const ENGLISH = LANGUAGE_NAMES.indexOf('en-latin');
const ALL = Uint8Array.from(LANGUAGE_NAMES.keys());
const BY_GROUP = new Map(
  Object.entries(LANGUAGES_OF).map(([group, pattern]) => [
    group,
    ALL.filter((language) => language === ENGLISH || pattern.test(LANGUAGE_NAMES[language]!)),
  ]),
);

const paths = new Int32Array(ALL.length);

/** The bits for the words, under the cheapest way to give each a language (Viterbi's algorithm). */
export function languageCost(text: string, group: PageGroup): number {
  const languages = BY_GROUP.get(group) ?? ALL;
  paths.set(model.priors);
  let cheapest = 0;
  forEachWord(text, (word) => {
    const { costs, alone } = wordCosts(word);
    const isName = word.length > 1 && characterOf(word.charCodeAt(0)).kind === 'upper';
    // A page's own languages may borrow names, but their words must be their own.
    const foreign = isName
      ? alone + COST.borrowedName
      : languages === ALL
        ? alone + COST.borrowedWord
        : MAX_COST;
    const borrowed = Math.min(costs[ENGLISH]! + COST.borrowedEnglish, foreign);
    cheapest = extendPaths(languages, costs, cheapest + COST.change, borrowed);
  });
  return cheapest / UNITS_PER_BIT;
}

/** Takes each language's path one word further, and gives the cheapest. */
function extendPaths(languages: Uint8Array, costs: Int32Array, changed: number, borrowed: number): number {
  const { priors } = model;
  let cheapest = MAX_COST;
  for (let index = 0; index < languages.length; index++) {
    const language = languages[index]!;
    const path = paths[language]!;
    const cost = lesser(lesser(path, changed + priors[language]!) + costs[language]!, path + borrowed);
    paths[language] = cost;
    cheapest = lesser(cheapest, cost);
  }
  return cheapest;
}

/** `Math.min` branches, and which way is anyone's guess here, which makes it several times slower. */
function lesser(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}
