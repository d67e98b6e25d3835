import { linesJoin } from './box-drawing';
import { characterOf, isUnspaced, splitsWord, type Character } from './characters';

/** Bits for what is unusual in every language. */
const COST = {
  capital: 2.5,
  /** The second capital makes a word all capitals; the later ones are expected. */
  secondCapital: 3,
  /** After a word in capitals, more are expected too. */
  capitalAmongCapitals: 0.5,
  /** `camelCase` is everyday in ASCII and rare elsewhere, while misreading flips case all the time. */
  asciiCaseFlip: 6,
  caseFlip: 12,
  /** `PDFs`, `ÉCole` */
  lowerAfterCapitals: 8,
  /** `cafй` */
  scriptChange: 9,
  /** `PDF文件` */
  besideIdeograph: 3,
  markWithoutLetter: 10,
  /** `©®`: people seldom put two different signs side by side. */
  signAfterSign: 2,
  /** `─────`, `！！！` */
  signAgainAtOnce: 1.5,
  /** What is left of a sign's cost the second time, and of a closing quote's after an opening one. */
  shareOfSignAgain: 0.6,
  joinedBoxLine: 3,
  /** A no-break space stands in place of a space, not beside one. */
  spaceBesideNoBreakSpace: 4,
  /** What is left of the cost of a sign in `£5`, `20°` or `3×4`. */
  shareBesideDigit: 0.75,
  /** `Ł5`, `20ш`: letters outside ASCII seldom touch a number. */
  letterBesideDigit: 4,
};

const SPACE = characterOf(0x20);
const NO_BREAK_SPACE = characterOf(0xa0);
const QUOTES = new Set(Array.from('“”„«»', (quote) => characterOf(quote.charCodeAt(0))));

/** The cost of all but the choice of letters: signs, spaces, capitals, and how they sit together. */
export function shapeCost(text: string): number {
  const signsSeen = new Set<Character>();
  let cost = 0;
  let beforePrevious = SPACE;
  let previous = SPACE;
  let capitalsInRow = 0;
  for (let index = 0; index < text.length; index++) {
    const codePoint = text.codePointAt(index)!;
    if (codePoint > 0xffff) index++;
    const current = characterOf(codePoint);
    if (current.isLetter) {
      cost += caseCost(previous, current, capitalsInRow) + letterJoinCost(beforePrevious, previous, current);
      capitalsInRow = current.kind === 'upper' ? capitalsInRow + 1 : 0;
    } else if (current.isAscii) {
      cost += current.cost + (current.kind === 'digit' ? besideDigit(previous) : 0);
      if (current === SPACE && previous === NO_BREAK_SPACE) cost += COST.spaceBesideNoBreakSpace;
    } else {
      cost += signCost(previous, current, signsSeen.has(current));
      signsSeen.add(current);
      if (QUOTES.has(current)) for (const quote of QUOTES) signsSeen.add(quote);
    }
    beforePrevious = previous;
    previous = current;
  }
  return cost;
}

function caseCost(previous: Character, letter: Character, capitalsInRow: number): number {
  if (letter.kind === 'lower') {
    return previous.kind === 'upper' && capitalsInRow > 1 ? COST.lowerAfterCapitals : 0;
  }
  if (letter.kind !== 'upper') return 0;
  if (previous.kind === 'lower')
    return previous.isAscii && letter.isAscii ? COST.asciiCaseFlip : COST.caseFlip;
  if (previous.kind === 'upper') return capitalsInRow === 1 ? COST.secondCapital : 0;
  return capitalsInRow > 1 ? COST.capitalAmongCapitals : COST.capital;
}

function letterJoinCost(beforePrevious: Character, previous: Character, letter: Character): number {
  if (previous.isLetter) {
    if (splitsWord(previous, letter) && (isIdeograph(previous) || isIdeograph(letter)))
      return COST.besideIdeograph;
    return previous.script === letter.script || letter.kind === 'mark' ? 0 : COST.scriptChange;
  }
  if (letter.kind === 'mark') return COST.markWithoutLetter;
  if (previous.kind === 'digit') return besideDigit(letter);
  if (welcomes(letter, previous)) return 0;
  return previous.beforeLetter + (beforePrevious.isLetter ? previous.insideWord : 0);
}

function signCost(previous: Character, sign: Character, seen: boolean): number {
  if (sign.kind === 'control') return sign.cost;
  if (previous === sign) return COST.signAgainAtOnce;
  if (previous.kind === 'box' && linesJoin(previous.codePoint, sign.codePoint)) return COST.joinedBoxLine;
  const cost = seen ? sign.cost * COST.shareOfSignAgain : sign.cost;
  if (sign === NO_BREAK_SPACE && previous === SPACE) return cost + COST.spaceBesideNoBreakSpace;
  if (previous.isLetter) return cost + (welcomes(previous, sign) ? 0 : sign.afterLetter);
  if (previous.kind === 'digit') return cost * COST.shareBesideDigit;
  return cost + (previous.isAscii ? 0 : COST.signAfterSign);
}

function besideDigit(neighbour: Character): number {
  return neighbour.isLetter && !neighbour.isAscii && !isUnspaced(neighbour) ? COST.letterBesideDigit : 0;
}

function welcomes(letter: Character, sign: Character): boolean {
  return isIdeograph(letter) && sign.kind !== 'box';
}

function isIdeograph({ script }: Character): boolean {
  return script === 'cjk';
}
