import { textCost } from '../judge';
import { formatChain, type Chain, type Mistake } from './chain';
import { oddestStretch } from './line/odd-words';
import { isWhole } from './line/reading';
import type { LineRepair } from './line/repair-line';
import { Rulings } from './rulings';
import { SoundWords } from './sound-words';
import { isSelfEvident, undoChain, undoSelfEvident } from './undo-chain';

export type RepairedText = Pick<LineRepair, 'text' | 'edits' | 'confidence' | 'confidenceInChanges'>;

/** A chain that the judge has undone in whole lines. */
interface Proof {
  chain: Chain;
  lines: number;
  /** The sum over those lines. */
  confidence: number;
  /** For a self-evident chain: whether the judge has undone each short run. */
  runs: Rulings | null;
}

/** Until the judge has ruled on so many lines nothing is taken on trust, nor is a chain until it was found in so many. */
const MIN_LINES = { judged: 100, ofChain: 30 };
/** In bits: what a line must gain where no structure proves the chain. */
const MIN_GAIN = 60;
/** Sound text spells a character of UTF-8 by chance, as in `Fuß“`, but not so many bytes in a run, or in different runs of a line. */
const PROVING_LENGTH = { run: 6, line: 8 };
/** What may follow a word. Behind `AMANHÃ…` lies an Å, however many real ones the text has. */
const CLOSING_SIGNS = '…’‘”“»«›‹®™–—\xa0';
/** Controls, a BOM or a sign of loss: what to do about them is the judge's matter. */
const UNUSUAL = /[\x80-\x9f\ufeff\ufffd]/;

/**
 * What the judge has ruled in one text, so that a line which raises nothing new is decided as the earlier ones were,
 * many times as quickly.
 */
export class Precedents {
  private judged = 0;
  private readonly proofs = new Map<string, Proof>();
  private readonly soundWords: SoundWords;

  /** `sign` matches wherever one of the mistakes may have been made. */
  constructor(sign: RegExp, mistakes: readonly Mistake[]) {
    this.soundWords = new SoundWords(sign, mistakes);
  }

  /** The repair, or null for a sound line. Undefined where the judge must rule. */
  recall(line: string): RepairedText | null | undefined {
    if (this.judged < MIN_LINES.judged) return undefined;
    const evident = this.onlyRepair(line, true);
    if (evident !== null) return evident;
    return this.soundWords.makeUp(line) ? null : (this.onlyRepair(line, false) ?? undefined);
  }

  note(line: string, repair: LineRepair | null): void {
    this.judged++;
    const result = repair?.text ?? line;
    this.soundWords.note(line, result);

    const chain = repair && isWhole(repair, line) ? repair.edits[0]!.chain : null;
    if (chain) {
      const name = formatChain(chain);
      const runs = chain.every(isSelfEvident) ? new Rulings() : null;
      const proof = this.proofs.get(name) ?? { chain, lines: 0, confidence: 0, runs };
      proof.lines++;
      proof.confidence += repair!.confidence;
      this.proofs.set(name, proof);
    }
    for (const { chain: proved, runs } of this.proofs.values()) {
      const text = runs && undoSelfEvident(line, proved);
      if (text === null || (text !== result && chain)) continue;
      for (const key of shortRuns(line)) runs!.add(key, text === result && key !== NEVER_PROVED);
    }
  }

  /** Tries the self-evident chains, or the others. Null if none fits; undefined if two do, or one is in doubt. */
  private onlyRepair(line: string, isEvident: boolean): RepairedText | null | undefined {
    let found: RepairedText | undefined;
    for (const { chain, lines, confidence: sum, runs } of this.proofs.values()) {
      if (lines < MIN_LINES.ofChain || (runs !== null) !== isEvident) continue;
      const text = runs ? undoSelfEvident(line, chain) : undoChain(line, chain);
      if (text === null || text === found?.text || UNUSUAL.test(text)) continue;
      if (!runs && (textCost(line) - textCost(text) < MIN_GAIN || oddestStretch(text))) continue;
      if (!this.soundWords.makeUp(text)) continue;
      if (found || (runs && !shortRuns(line).every((key) => runs.get(key)))) return undefined;
      const confidence = sum / lines;
      const edits = [{ start: 0, end: line.length, text, chain, guess: null }];
      found = { text, edits, confidence, confidenceInChanges: confidence };
    }
    return found ?? null;
  }
}

const NEVER_PROVED = '';

const isCapital = (unit: number): boolean => unit >= 0x41 && unit <= 0x5a;
const isSmall = (unit: number): boolean => unit >= 0x61 && unit <= 0x7a;
const companyOf = (unit: number): string => (isCapital(unit) ? 'A' : isSmall(unit) ? 'a' : ' ');

/** The runs outside ASCII that neither they nor their line prove, each between the kinds of its neighbours. */
function shortRuns(line: string): string[] {
  const keys: string[] = [];
  const ifUnproved: string[] = [];
  const counted: string[] = [];
  let proof = 0;
  for (let start = 0, end; start < line.length; start = end + 1) {
    for (end = start; end < line.length && line.charCodeAt(end) >= 0x80;) end++;
    if (end === start) continue;
    if (end - start >= PROVING_LENGTH.run && !repeats(line, start, end)) {
      proof += end - start;
      continue;
    }
    const [before, after] = [companyOf(line.charCodeAt(start - 1)), companyOf(line.charCodeAt(end))];
    const mayCloseWord = before !== ' ' && after === ' ' && CLOSING_SIGNS.includes(line[end - 1]!);
    if (proof >= PROVING_LENGTH.line && !mayCloseWord) continue;
    const run = line.slice(start, end);
    const key = mayCloseWord && before === 'A' ? NEVER_PROVED : before + run + after;
    (mayCloseWord ? keys : ifUnproved).push(key);
    if (mayCloseWord || counted.includes(run) || repeats(line, start, end)) continue;
    counted.push(run);
    proof += run.length;
  }
  return proof >= PROVING_LENGTH.line ? keys : [...keys, ...ifUnproved];
}

/** Whether a run is one sequence of two to four bytes, over and over. */
function repeats(line: string, start: number, end: number): boolean {
  for (let period = 2; period <= 4 && 2 * period <= end - start; period++) {
    let at = start + period;
    while (at < end && line.charCodeAt(at) === line.charCodeAt(at - period)) at++;
    if (at === end) return true;
  }
  return false;
}
