import { Buffer } from 'node:buffer';
import { foldedOf, traitsOf, type Traits } from './character-traits';
import { BASIC_PLANE } from './characters.prebuilt';

export interface Character extends Traits {
  codePoint: number;
  isAscii: boolean;
  /** The lower-case form of a letter, which is all that the language models know. */
  folded: number;
}

const DISTINCT_TRAITS = JSON.parse(Buffer.from(BASIC_PLANE.distinctTraits()).toString()) as Traits[];
const TRAITS_INDEXES = BASIC_PLANE.traitsIndexes();
const FOLDED = BASIC_PLANE.folded();

const basicPlane = new Array<Character | undefined>(0x10000).fill(undefined);
const astral = new Map<number, Character>();

export function characterOf(codePoint: number): Character {
  if (codePoint <= 0xffff) return (basicPlane[codePoint] ??= describe(codePoint));
  let character = astral.get(codePoint);
  if (!character) {
    if (astral.size >= 0x1000) astral.clear();
    astral.set(codePoint, (character = describe(codePoint)));
  }
  return character;
}

/** These scripts put no space between words, so anything may touch their letters. */
export function isUnspaced({ script }: Character): boolean {
  return script === 'cjk' || script === 'thai';
}

/** Whether two neighbouring letters belong to different words, as in `PDF文件`. */
export function splitsWord(first: Character, second: Character): boolean {
  return isUnspaced(first) !== isUnspaced(second);
}

/** Calls `visit` with each run of letters. */
export function forEachWord(text: string, visit: (word: string) => void): void {
  let start = 0;
  let previous = characterOf(0x20);
  for (let index = 0; index <= text.length; index++) {
    const current = characterOf(index < text.length ? text.charCodeAt(index) : 0x20);
    const continues = previous.isLetter && current.isLetter && !splitsWord(previous, current);
    if (!continues) {
      if (previous.isLetter) visit(text.slice(start, index));
      start = index;
    }
    previous = current;
  }
}

function describe(codePoint: number): Character {
  const isBasic = codePoint <= 0xffff;
  const traits = isBasic ? DISTINCT_TRAITS[TRAITS_INDEXES[codePoint]!]! : traitsOf(codePoint);
  const { kind, isLetter, script, cost, afterLetter, beforeLetter, insideWord } = traits;
  const folded = isBasic ? FOLDED[codePoint]! : foldedOf(codePoint);
  // Spelled out, so that every character has the same quick layout.
  return {
    codePoint,
    kind,
    isLetter,
    isAscii: codePoint < 0x80,
    folded,
    script,
    cost,
    afterLetter,
    beforeLetter,
    insideWord,
  };
}
