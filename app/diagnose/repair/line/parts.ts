import { textCost } from '../../../judge';
import { formatChain, type Chain } from '../chain';
import type { Suspect } from '../suspects';
import { isSelfEvident, undoChain } from '../undo';
import { withGuesses } from './guesses';
import { applyEdits, type Edit, type Reading } from './reading';
import { intactSequences } from './sequences';
import { doubtToll, originOf } from './tolls';
import { wholeReadings } from './whole';
import { oddestStretch, tellingWords, type Span } from './words';

/** Bits that a repair of part of a line pays. */
const TOLL = {
  /** Between a garbled word and a sound one. Damage comes in runs, so a doubtful word goes with its neighbours. */
  border: { selfEvident: 5, other: 12 },
  guess: 1,
  /** A sound word that happens to hold a UTF-8 sequence keeps other letters that are not part of one. */
  halfRepairedWord: 8,
};
const MAY_HOLD_SEQUENCE = /[^\0-\x7f]{2}|[ÃÂÄÅ]/;
/** Bits of oddness: even one sequence lifts a word above this. */
const SLIGHTLY_ODD = -6;
const MAX_PAGES_TRIED = 3;
const MAX_CHAINS_TRIED = 2;

interface Proposal {
  edits: Edit[];
  chain: Chain;
  toll: number;
}

interface Word extends Span {
  edits: Edit[];
}

/** The ways to read `text` with UTF-8 behind a single-byte page undone in some of its words. */
export function sequenceReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  return sequenceProposals(text, suspects).flatMap((proposal) => readingOf(text, proposal) ?? []);
}

/** The ways to read `text` with any other chain undone in some of its words. */
export function wordReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  return wordProposals(text, suspects).flatMap((proposal) => readingOf(text, proposal) ?? []);
}

/** UTF-8 behind the single-byte pages that account for most of the text. */
function sequenceProposals(text: string, suspects: readonly Suspect[]): Proposal[] {
  if (!MAY_HOLD_SEQUENCE.test(text) || !oddestStretch(text, SLIGHTLY_ODD)) return [];
  const pages = suspects
    .filter((suspect) => isSelfEvident(suspect))
    .map(({ written, read, cost }, rank) => {
      const edits = intactSequences(text, read);
      const covered = edits.reduce((sum, { start, end }) => sum + end - start, 0);
      return { edits, covered, chain: [{ written, read }], toll: cost, isLikeliest: rank === 0 };
    })
    .sort((a, b) => b.covered - a.covered);
  const most = pages[0]?.covered ?? 0;
  return pages
    .filter(({ covered, isLikeliest }, rank) => isLikeliest || (rank < MAX_PAGES_TRIED && covered > most / 2))
    .map((page, rank) =>
      rank === 0 || page.isLikeliest
        ? { ...page, edits: withGuesses(text, page.chain[0]!.read, page.edits) }
        : page,
    );
}

/** Whatever explains the oddest stretch, tried on each word. */
function wordProposals(text: string, suspects: readonly Suspect[]): Proposal[] {
  const others = suspects.filter((suspect) => !isSelfEvident(suspect));
  const words = tellingWords(text);
  const stretch = others.length > 0 && words.length > 1 && oddestStretch(text);
  if (!stretch) return [];
  const costOf = new Map(others.map((suspect) => [formatChain([suspect]), suspect.cost]));
  return wholeReadings(text.slice(stretch.start, stretch.end), others)
    .slice(0, MAX_CHAINS_TRIED)
    .map(({ edits: [whole] }) => {
      const { chain } = whole!;
      const edits = words.flatMap(({ start, end }) => {
        const repaired = undoChain(text.slice(start, end), chain);
        return repaired === null ? [] : [{ start, end, text: repaired, chain, guessed: false }];
      });
      return {
        edits,
        chain,
        toll: chain.reduce((sum, mistake) => sum + costOf.get(formatChain([mistake]))!, 0),
      };
    });
}

function readingOf(text: string, { edits, chain, toll }: Proposal): Reading | null {
  if (edits.length === 0) return null;
  const border = chain.every(isSelfEvident) ? TOLL.border.selfEvident : TOLL.border.other;
  const chosen = chooseWords(text, wordsWith(text, edits), border);
  const kept = chosen.edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
  if (kept.length === 0) return null;
  const result = applyEdits(text, kept);
  const repaired = kept.map((edit) => edit.text).join(' ');
  const original = kept.map(({ start, end }) => text.slice(start, end)).join(' ');
  const foreignness = textCost(repaired, originOf(chain)) - textCost(repaired);
  const doubt = doubtToll(original, repaired, chain) + foreignness;
  return { text: result, edits: kept, textCost: textCost(result), toll: toll + chosen.toll + doubt };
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

/** The cheapest way to call each word garbled or sound (Viterbi's algorithm). */
function chooseWords(text: string, words: readonly Word[], border: number): { edits: Edit[]; toll: number } {
  interface Path {
    cost: number;
    toll: number;
    repaired: { word: Word; earlier: Path['repaired'] } | null;
  }
  const enter = (same: Path, other: Path): Path =>
    same.cost <= other.cost + border
      ? same
      : { ...other, cost: other.cost + border, toll: other.toll + border };
  let sound: Path = { cost: 0, toll: 0, repaired: null };
  let garbled = sound;
  for (const word of words) {
    const from = enter(garbled, sound);
    sound = enter(sound, garbled);
    const toll = tollOf(text, word);
    const change =
      word.edits.length === 0
        ? Infinity
        : textCost(applyEdits(text, word.edits, word.start, word.end)) -
          textCost(text.slice(word.start, word.end));
    garbled = {
      cost: from.cost + change + toll,
      toll: from.toll + toll,
      repaired: { word, earlier: from.repaired },
    };
  }
  const best = garbled.cost <= sound.cost ? garbled : sound;
  const repaired: Word[] = [];
  for (let link = best.repaired; link; link = link.earlier) repaired.push(link.word);
  return { edits: repaired.reverse().flatMap(({ edits }) => edits), toll: best.toll };
}

function tollOf(text: string, { start, end, edits }: Word): number {
  const rest = applyEdits(
    text,
    edits.map((edit) => ({ ...edit, text: '' })),
    start,
    end,
  );
  const guesses = edits.filter(({ guessed }) => guessed).length;
  return guesses * TOLL.guess + (/(?![\0-\x7f])\p{L}/u.test(rest) ? TOLL.halfRepairedWord : 0);
}
