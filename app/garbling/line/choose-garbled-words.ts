import { applyChanges } from '../../bytes/text-changes';
import { textCost } from '../../judge';
import type { Chain } from '../chain';
import { mendsOnlyControls } from '../likely-mistakes';
import { isSelfEvident } from '../undo-chain';
import { type Edit } from './reading';
import { tellingWords, type Span } from './odd-words';

/** In bits. */
const SURPRISE = {
  /** Between a garbled word and a sound one. Damage comes in runs, so a doubtful word goes with its neighbours. */
  border: { selfEvident: 5, other: 12 },
  /** A sound word that happens to hold a UTF-8 sequence keeps other letters that are not part of one. */
  halfRepairedWord: 8,
};

interface Word extends Span {
  edits: Edit[];
}

interface Path {
  cost: number;
  repaired: { word: Word; earlier: Path['repaired'] } | null;
}

/** The cheapest way to call each word garbled or sound (Viterbi's algorithm). Keeps the garbled words' edits. */
export function chooseWords(text: string, edits: readonly Edit[], chain: Chain): Edit[] {
  const isEvident = chain.every(isSelfEvident) || mendsOnlyControls(chain);
  const border = isEvident ? SURPRISE.border.selfEvident : SURPRISE.border.other;
  const enter = (same: Path, other: Path): Path =>
    same.cost <= other.cost + border ? same : { ...other, cost: other.cost + border };
  let sound: Path = { cost: 0, repaired: null };
  let garbled = sound;
  for (const word of wordsWith(text, edits)) {
    const from = enter(garbled, sound);
    sound = enter(sound, garbled);
    const change =
      word.edits.length === 0
        ? Infinity
        : textCost(applyChanges(text, word.edits, word.start, word.end)) -
          textCost(text.slice(word.start, word.end));
    garbled = {
      cost: from.cost + change + surpriseOfRest(text, word),
      repaired: { word, earlier: from.repaired },
    };
  }
  const best = garbled.cost <= sound.cost ? garbled : sound;
  const repaired: Word[] = [];
  for (let link = best.repaired; link; link = link.earlier) repaired.push(link.word);
  return repaired.reverse().flatMap(({ edits }) => edits);
}

/** An edit that takes in a space joins two words. */
function wordsWith(text: string, edits: readonly Edit[]): Word[] {
  const words: Word[] = [];
  let next = 0;
  for (const span of tellingWords(text)) {
    if (span.start >= (words.at(-1)?.end ?? 0) + (words.at(-1)?.edits.length ? 1 : 0))
      words.push({ ...span, edits: [] });
    const word = words.at(-1)!;
    word.end = Math.max(word.end, span.end);
    for (; next < edits.length && edits[next]!.start < word.end; next++) {
      word.edits.push(edits[next]!);
      word.end = Math.max(word.end, edits[next]!.end);
    }
  }
  return words;
}

function surpriseOfRest(text: string, { start, end, edits }: Word): number {
  const rest = applyChanges(
    text,
    edits.map((edit) => ({ ...edit, text: '' })),
    start,
    end,
  );
  return /(?![\0-\x7f])\p{L}/u.test(rest) ? SURPRISE.halfRepairedWord : 0;
}
