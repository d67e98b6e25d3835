import { applyChanges } from '../../bytes/text-changes';
import { textCost } from '../../judge';
import { formatChain, type Chain } from '../chain';
import type { Suspect } from '../likely-mistakes';
import { isSelfEvident, undoChain } from '../undo-chain';
import { chooseWords } from './choose-garbled-words';
import { withGuesses } from './missing-bytes';
import { type Edit, type Reading } from './reading';
import { intactSequences } from './utf8-sequences';
import { doubtToll, originOf } from './evidence';
import { wholeReadings } from './whole-readings';
import { oddestStretch, tellingWords } from './odd-words';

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
    .filter(isSelfEvident)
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
  const chosen = chooseWords(text, edits, chain);
  const kept = chosen.edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
  if (kept.length === 0) return null;
  const result = applyChanges(text, kept);
  const repaired = kept.map((edit) => edit.text).join(' ');
  const original = kept.map(({ start, end }) => text.slice(start, end)).join(' ');
  const foreignness = textCost(repaired, originOf(chain)) - textCost(repaired);
  const doubt = doubtToll(original, repaired, chain) + foreignness;
  return { text: result, edits: kept, textCost: textCost(result), toll: toll + chosen.toll + doubt };
}
