// How much does this look like real text? Every answer is a cost in bits, the length of the text under a model of
// what people write, so two readings of the same bytes can be compared: 10 bits less is 1,000 times as likely.
import { characterOf, forEachWord } from './characters';
import { UNITS_PER_BIT } from './model-format';
import { shapeCost } from './shape';
import { LANGUAGE_COUNT, model, wordCosts } from './words';

/** The text goes on in another language. */
const LANGUAGE_CHANGE = 9 * UNITS_PER_BIT;
/** One word is from another language, as names and technical terms are. */
const BORROWED_WORD = 8 * UNITS_PER_BIT;

/** What ordinary text costs, with room to spare. An ideograph or a syllable says more than a letter. */
const USUAL_BITS = { text: 12, letter: 5, ideograph: 11.5, sign: 8 };

const paths = new Int32Array(LANGUAGE_COUNT);

export function textCost(text: string): number {
  return shapeCost(text) + languageCost(text);
}

/** A far quicker `textCost` that knows no languages, to choose the readings that deserve the real one. */
export function roughCost(text: string): number {
  let units = 0;
  for (let index = 0; index < text.length; index++) {
    const character = characterOf(text.charCodeAt(index));
    if (character.isLetter) units += model.letterCosts[character.folded]!;
  }
  return shapeCost(text) + units / UNITS_PER_BIT;
}

/** The bits by which a text costs more than ordinary text of its length. Sound text is mostly below zero. */
export function oddness(text: string, cost = textCost(text)): number {
  let usual = USUAL_BITS.text;
  for (let index = 0; index < text.length; index++) {
    const { isLetter, isAscii, script } = characterOf(text.charCodeAt(index));
    if (script === 'cjk') usual += USUAL_BITS.ideograph;
    else usual += isLetter || isAscii ? USUAL_BITS.letter : USUAL_BITS.sign;
  }
  return cost - usual;
}

/** The cheapest way to give each word a language (Viterbi's algorithm). */
function languageCost(text: string): number {
  const { priors } = model;
  paths.set(priors);
  let cheapest = 0;
  forEachWord(text, (word) => {
    const costs = wordCosts(word);
    let alone = Infinity;
    for (let language = 0; language < LANGUAGE_COUNT; language++) {
      alone = Math.min(alone, costs[language]! + priors[language]!);
    }
    const changed = cheapest + LANGUAGE_CHANGE;
    cheapest = Infinity;
    for (let language = 0; language < LANGUAGE_COUNT; language++) {
      const own = Math.min(paths[language]!, changed + priors[language]!) + costs[language]!;
      paths[language] = Math.min(own, paths[language]! + BORROWED_WORD + alone);
      cheapest = Math.min(cheapest, paths[language]!);
    }
  });
  return cheapest / UNITS_PER_BIT;
}
