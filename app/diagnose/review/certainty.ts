import { applyChanges } from '../../bytes/text-changes';
import { detached } from '../../bytes/views';
import { escapesIn } from '../../characters/notations';
import { MARKS, SIGNS, type NotationName } from '../../characters/notations/signs';
import { unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { formatMistake, parseChain, type Mistake } from '../../garbling/chain';
import { undoChain } from '../../garbling/undo-chain';
import { parseRules } from '../../parts/repair/rules';
import { fromRaw, type Raw } from '../../parts/text/style';
import { STEPS, type Recipe } from '../../steps/catalogue';
import { parseRecipe } from '../../steps/recipe';
import type { Proof } from './alignment';
import { unchangedEnds, type TextChange } from './changes';
import type { Certainty, PlannedFix } from './types';

const MAX_READINGS = 32;
const MAX_REMEMBERED = 20_000;
const MAX_REMEMBERED_SIZE = 200;
const ENCODING_NAME = /^[\w-]+$/;

export interface Weigher {
  proves: Proof;
  certaintyOf(change: TextChange): Certainty;
}

/** Judges changes from outside the repair: one is proved if undoing the recipe's mistakes gives it, byte for byte. */
export function weigherOf(fixes: readonly PlannedFix[]): Weigher {
  const recipesOf = (some: readonly PlannedFix[]): Recipe[] => some.map(({ recipe }) => parseRecipe(recipe));
  const recipes = recipesOf(fixes);
  const proves = proofBy(recipes.flatMap(mistakesIn));
  const isAllSure = fixes.every(({ isSure }) => isSure);
  const surelyProves = isAllSure
    ? proves
    : proofBy(recipesOf(fixes.filter(({ isSure }) => isSure)).flatMap(mistakesIn));
  // The other steps stop at what they cannot carry.
  const mayGuess = recipes
    .flat()
    .some(({ name }) => STEPS[name].group === 'Repair' && name !== 'from-cesu-8');
  const declares = recipes.flat().some(({ name }) => name === 'declare');

  function certaintyOf(change: TextChange): Certainty {
    const { before, after } = change;
    if ((isAllSure && !mayGuess) || surelyProves(before, after)) return 'proved';
    if (declares && ENCODING_NAME.test(before) && ENCODING_NAME.test(after)) return 'proved';
    // A word may be garbled only in part.
    const [lead, tail] = unchangedEnds(change);
    if (surelyProves(before.slice(lead, before.length - tail), after.slice(lead, after.length - tail)))
      return 'proved';
    return isAllSure ? 'guess' : 'unsure';
  }
  return { proves, certaintyOf };
}

/** Whether the fixes move the bounds of characters, so that no word before them answers to a word after. */
export function isIndivisible(fixes: readonly PlannedFix[]): boolean {
  const steps = fixes.flatMap(({ recipe }) => parseRecipe(recipe));
  const strict = mistakesIn(steps.filter(({ name }) => name === 'encode' || name === 'decode'));
  return (
    steps.some(({ name }) => name === 'replace-bytes') ||
    strict.some(({ written, read }) => unitSizeOf(written) !== unitSizeOf(read))
  );
}

function mistakesIn(recipe: Recipe): readonly Mistake[] {
  return recipe.flatMap(({ name, args }, index) => {
    if (name === 'repair-parts') return parseChain(args.mistakes!);
    if (name === 'repair-values') return parseRules(args.rules!).flatMap(({ mistakes }) => mistakes);
    const next = recipe[index + 1];
    if (name !== 'encode' || next?.name !== 'decode') return [];
    return { written: next.args.encoding as EncodingName, read: args.encoding as EncodingName };
  });
}

function proofBy(all: readonly Mistake[]): Proof {
  const mistakes = [...new Map(all.map((mistake) => [formatMistake(mistake), mistake])).values()];
  const remembered = new Map<Raw, string[]>();
  const readingsOf = (word: Raw): string[] => {
    const readings = [unescaped(word)];
    for (let index = 0; index < readings.length && readings.length < MAX_READINGS; index++) {
      for (const mistake of mistakes) {
        const undone = undoChain(readings[index]!, [mistake]);
        if (undone !== null && !readings.includes(undone)) readings.push(undone);
      }
    }
    return readings;
  };
  return (before, after) => {
    let readings = remembered.get(before);
    if (!readings) {
      if (remembered.size === MAX_REMEMBERED) remembered.clear();
      readings = readingsOf(before);
      if (before.length <= MAX_REMEMBERED_SIZE) remembered.set(detached(before), readings.map(detached));
    }
    return readings.includes(unescaped(after));
  };
}

function unescaped(word: Raw): string {
  const text = fromRaw(word);
  if (!MARKS.some((mark) => text.includes(mark))) return text;
  const names = Object.keys(SIGNS) as NotationName[];
  return names.reduce((each, name) => applyChanges(each, escapesIn(each, name, 'utf-8')), text);
}
