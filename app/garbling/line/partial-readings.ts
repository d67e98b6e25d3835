import { applyChanges } from '../../bytes/text-changes';
import { textCost } from '../../judge';
import { formatChain, type Chain } from '../chain';
import type { Suspect } from '../likely-mistakes';
import { isSelfEvident, undoChain } from '../undo-chain';
import { chooseWords } from './choose-garbled-words';
import { REMAINS, withGuesses } from './missing-bytes';
import { type Edit, type Reading } from './reading';
import { intactSequences } from './utf8-sequences';
import { wholeReadings } from './whole-readings';
import { oddestStretch, tellingWords } from './odd-words';

const MAY_HOLD_SEQUENCE = new RegExp(`[^\\0-\\x7f](?:[^\\0-\\x7f]|\\?)|${REMAINS.source}`);
const MAX_PAGES_TRIED = 3;
const MAX_CHAINS_TRIED = 2;

interface Proposal {
  edits: Edit[];
  chain: Chain;
  surprise: number;
}

/** The ways to read `text` with UTF-8 behind a single-byte page undone in some of its words. */
export function sequenceReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  return sequenceProposals(text, suspects).flatMap((proposal) => readingsOf(text, proposal));
}

/** The ways to read `text` with any other chain undone in some of its words. */
export function wordReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  return wordProposals(text, suspects).flatMap((proposal) => readingsOf(text, proposal));
}

/** UTF-8 behind the single-byte pages that account for most of the text. */
function sequenceProposals(text: string, suspects: readonly Suspect[]): Proposal[] {
  if (!MAY_HOLD_SEQUENCE.test(text)) return [];
  const pages = suspects
    .filter(isSelfEvident)
    .map(({ written, read, cost }, rank) => {
      const edits = intactSequences(text, read);
      const covered = edits.reduce((sum, { start, end }) => sum + end - start, 0);
      return { edits, covered, chain: [{ written, read }], surprise: cost, isLikeliest: rank === 0 };
    })
    .sort((a, b) => b.covered - a.covered);
  const most = pages[0]?.covered ?? 0;
  return pages
    .filter(({ covered, isLikeliest }, rank) => isLikeliest || (rank < MAX_PAGES_TRIED && covered > most / 2))
    .flatMap((page, rank) =>
      page.isLikeliest || (rank === 0 && !areByChance(text, page.edits))
        ? withGuesses(text, page.chain[0]!.read, page.edits).map((edits) => ({ ...page, edits }))
        : page,
    );
}

/**
 * Thai, Arabic and Cyrillic spell a few sequences in their own pages by chance, and undoing those only spoils the
 * text. Every other letter would then be guessed at, which takes a hundred times as long as the rest of a search.
 */
function areByChance(text: string, intact: readonly Edit[]): boolean {
  return intact.length > 0 && textCost(applyChanges(text, intact)) > textCost(text);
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
        return repaired === null ? [] : [{ start, end, text: repaired, chain, guess: null }];
      });
      return {
        edits,
        chain,
        surprise: chain.reduce((sum, mistake) => sum + costOf.get(formatChain([mistake]))!, 0),
      };
    });
}

/** The words that read better repaired; and, since a doubtful word may be garbled too, all of them. */
function readingsOf(text: string, { edits, chain, surprise }: Proposal): Reading[] {
  const changes = edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
  if (changes.length === 0) return [];
  const chosen = chooseWords(text, edits, chain).filter((edit) => changes.includes(edit));
  const choices = chosen.length === changes.length || chosen.length === 0 ? [changes] : [chosen, changes];
  return choices.map((kept) => {
    const result = applyChanges(text, kept);
    // One loss is as good as several of its kind.
    const losses = Math.max(...kept.map(({ guess }) => guess?.surprise ?? 0));
    return { text: result, edits: kept, textCost: textCost(result), surprise: surprise + losses };
  });
}
