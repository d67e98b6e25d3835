import { WORD_EDGE } from '../../app/judge/model-format';
import { add, type Counts, type Language } from './languages';

/** A language's part of the model, in bits. See app/judge/model-format.ts. */
export interface Trained {
  escape: number;
  weights: Counts;
}

const EDGE = String.fromCharCode(WORD_EDGE);

/** Taken from every count and given to what was not seen. */
const DISCOUNT = 0.85;
/** The samples are narrow, so however much was seen, this share is kept for what was not. By length of run. */
const MIN_UNSEEN_SHARE = [0, 0.001, 0.02, 0.06];
const MIN_UNSEEN_SHARE_OF_IDEOGRAPHS = [0, 0.1, 0.3, 0.4];
/** Rarer trigrams take more room than they are worth, the more so in a language that is seldom met. */
const minTrigramCount = ({ prior }: Language): number => (prior <= 4 ? 2.1 : 5);

/** An interpolated trigram model with absolute discounting, as weights that add up to a word's cost. */
export function train(language: Language, letterBits: Float64Array): Trained {
  const counts = countRuns(language.words);
  const totals: Counts = new Map();
  const kept: Counts = new Map();
  const floors = language.script === 'cjk' ? MIN_UNSEEN_SHARE_OF_IDEOGRAPHS : MIN_UNSEEN_SHARE;
  for (const [run, count] of counts) {
    add(totals, run.slice(0, -1), count);
    if (run.length < 3 || count >= minTrigramCount(language)) {
      kept.set(run, (count - DISCOUNT) * (1 - floors[run.length]!));
    }
  }
  const seenShares: Counts = new Map();
  for (const [run, count] of kept) add(seenShares, run.slice(0, -1), count / totals.get(run.slice(0, -1))!);

  const unseenShare = (context: string): number => 1 - (seenShares.get(context) ?? 0);
  const backedOff = (run: string): number =>
    unseenShare(run.slice(0, -1)) *
    (run.length > 1 ? probability(run.slice(1)) : 2 ** -letterBits[run.charCodeAt(0)]!);
  const probability = (run: string): number =>
    (kept.get(run) ?? 0) / (totals.get(run.slice(0, -1)) ?? 1) + backedOff(run);

  // A run's weight corrects the backed-off cost of its last letter, and pays in advance for the next letter's back-off.
  const weights: Counts = new Map();
  for (const run of kept.keys()) {
    weights.set(run, -Math.log2((probability(run) / backedOff(run)) * unseenShare(run)));
  }
  return { escape: -Math.log2(unseenShare('')), weights };
}

function countRuns(words: Counts): Counts {
  const counts: Counts = new Map();
  for (const [word, weight] of words) {
    const edged = EDGE + word + EDGE;
    for (let end = 2; end <= edged.length; end++) {
      for (let start = Math.max(0, end - 3); start < end; start++)
        add(counts, edged.slice(start, end), weight);
    }
  }
  return counts;
}
