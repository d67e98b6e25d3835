// How much does this look like real text? Every answer is a cost in bits, the length of the text under a model of
// what people write, so two readings of the same bytes can be compared: 10 bits less is 1,000 times as likely.
import { characterOf } from './characters';
import { languageCost, type PageGroup } from './languages';
import { UNITS_PER_BIT } from './model-format';
import { shapeCost } from './shape';
import { model } from './words';

/** What ordinary text costs, with room to spare. An ideograph or a syllable says more than a letter. */
const USUAL_BITS = { text: 12, letter: 5, kana: 6.5, ideograph: 11.5, sign: 8 };

/** The models' samples are too formal to know these, and would cost each as a rare word of its own. */
const ENGLISH_ENDING = /(?<=[A-Za-z])’(?:[stmd]|ll|re|ve)\b/g;

/** Given the group of code pages that the text was written in, only the languages of those pages count. */
export function textCost(text: string, group: PageGroup = 'Unicode'): number {
  const judged = text.includes('’') ? text.replace(ENGLISH_ENDING, '’') : text;
  return shapeCost(judged) + languageCost(judged, group);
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
    if (script === 'cjk') usual += text[index]! <= '\u30ff' ? USUAL_BITS.kana : USUAL_BITS.ideograph;
    else usual += isLetter || isAscii ? USUAL_BITS.letter : USUAL_BITS.sign;
  }
  return cost - usual;
}
