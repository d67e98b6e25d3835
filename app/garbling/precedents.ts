import { formatChain, type Chain } from './chain';
import { oddestStretch } from './line/odd-words';
import { isWhole } from './line/reading';
import type { LineRepair } from './line/repair-line';
import { intactSequences } from './line/utf8-sequences';
import { isSelfEvident, undoSelfEvident } from './undo-chain';

export type RepairedText = Pick<LineRepair, 'text' | 'edits' | 'confidence' | 'confidenceInChanges'>;

/** A chain that the judge has undone in whole lines. */
interface Proof {
  chain: Chain;
  lines: number;
  /** The sum over those lines. */
  confidence: number;
  /** By `unprovedRuns`: true if the judge has undone the run every time. */
  runs: Map<string, boolean>;
}

/** Until the judge has ruled on so many lines nothing is taken on trust, nor is a chain until it was found in so many. */
const MIN_LINES = 100;
const MAX_REMEMBERED = 50_000;
/** Sound text spells a character of UTF-8 by chance, as in `Fuß“`, but not this many bytes in a row... */
const PROVING_LENGTH = 6;
/** ...unless it repeats itself. */
const REPEATED = /^([^]{2,4})\1+$/;
/** What may follow a word in capitals. Behind `AMANHÃ…` lies an Å, however many real ones the text has. */
const CLOSING_SIGN = /[…’‘”“»«›‹®™–—\xa0]$/;
/** Controls, a BOM or a sign of loss: what to do about them is the judge's matter. */
const UNUSUAL = /[\x80-\x9f\ufeff\ufffd]/;

/**
 * What the judge has ruled in one text about UTF-8 behind single-byte pages, so that a line which raises nothing new
 * is decided as the earlier ones were, a hundred times as quickly.
 */
export class Precedents {
  private judged = 0;
  private readonly proofs = new Map<string, Proof>();
  /** Words that have a sign of garbling: true if the judge has left them every time. */
  private readonly words = new Map<string, boolean>();
  private readonly signs: RegExp;

  /** `sign` matches wherever a misread sequence may begin behind one of `pages`. */
  constructor(
    sign: RegExp,
    private readonly pages: Chain,
  ) {
    this.signs = new RegExp(sign, 'g');
  }

  /** The repair, or null for a sound line. Undefined where the judge must rule. */
  recall(line: string): RepairedText | null | undefined {
    if (this.judged < MIN_LINES) return undefined;
    let found: RepairedText | undefined;
    for (const { chain, lines, confidence: sum, runs } of this.proofs.values()) {
      const text = lines < MIN_LINES ? null : undoSelfEvident(line, chain);
      if (text === null || text === found?.text || UNUSUAL.test(text) || !this.isSound(text)) continue;
      if (found || !unprovedRuns(line).every((key) => runs.get(key))) return undefined;
      const confidence = sum / lines;
      const edits = [{ start: 0, end: line.length, text, chain, guess: null }];
      found = { text, edits, confidence, confidenceInChanges: confidence };
    }
    return found ?? (this.isSound(line) ? null : undefined);
  }

  note(line: string, repair: LineRepair | null): void {
    this.judged++;
    const result = repair?.text ?? line;
    for (const word of this.signedWords(line)) if (!result.includes(word)) remember(this.words, word, false);
    for (const word of this.signedWords(result)) {
      if (!this.words.has(word)) remember(this.words, word, this.mayBeTrusted(word));
    }

    const chain = repair && isWhole(repair, line) ? repair.edits[0]!.chain : null;
    if (chain?.every(isSelfEvident)) {
      const name = formatChain(chain);
      const proof = this.proofs.get(name) ?? { chain, lines: 0, confidence: 0, runs: new Map() };
      proof.lines++;
      proof.confidence += repair!.confidence;
      this.proofs.set(name, proof);
    }
    for (const { chain, runs } of this.proofs.values()) {
      const text = undoSelfEvident(line, chain);
      if (text === null || (text !== result && repair && isWhole(repair, line))) continue;
      for (const key of unprovedRuns(line)) remember(runs, key, text === result && key !== NEVER_PROVED);
    }
  }

  private isSound(text: string): boolean {
    for (const word of this.signedWords(text)) if (!this.words.get(word)) return false;
    return true;
  }

  /** A word that does undo, or reads oddly, may be garbled in another line than the one where it was left. */
  private mayBeTrusted(word: string): boolean {
    const undoes = this.pages.some(({ read }) => intactSequences(word, read).length > 0);
    return word.length > 1 && !undoes && !oddestStretch(word);
  }

  private *signedWords(text: string): Generator<string> {
    const { signs } = this;
    for (let end = 0; ;) {
      signs.lastIndex = end;
      const sign = signs.exec(text);
      if (!sign) return;
      let start = sign.index;
      while (start > 0 && isInWord(text.charCodeAt(start - 1))) start--;
      for (end = signs.lastIndex; isInWord(text.charCodeAt(end));) end++;
      yield text.slice(start, end);
    }
  }
}

const NEVER_PROVED = '';

const isCapital = (unit: number): boolean => unit >= 0x41 && unit <= 0x5a;
const isSmall = (unit: number): boolean => unit >= 0x61 && unit <= 0x7a;
const isInWord = (unit: number): boolean => unit >= 0x80 || isCapital(unit) || isSmall(unit);
const companyOf = (unit: number): string => (isCapital(unit) ? 'A' : isSmall(unit) ? 'a' : ' ');

/** The runs outside ASCII that are too short to prove themselves, each between the kinds of its neighbours. */
function unprovedRuns(line: string): string[] {
  const keys: string[] = [];
  for (let start = 0, end; start < line.length; start = end + 1) {
    for (end = start; line.charCodeAt(end) >= 0x80;) end++;
    if (end === start) continue;
    const run = line.slice(start, end);
    if (run.length >= PROVING_LENGTH && !REPEATED.test(run)) continue;
    const [before, after] = [companyOf(line.charCodeAt(start - 1)), companyOf(line.charCodeAt(end))];
    keys.push(
      before === 'A' && after === ' ' && CLOSING_SIGN.test(run) ? NEVER_PROVED : before + run + after,
    );
  }
  return keys;
}

/** One ruling against is final. */
function remember(rulings: Map<string, boolean>, key: string, holds: boolean): void {
  const known = rulings.get(key);
  // A slice would keep all of its line alive.
  if (known === undefined && rulings.size < MAX_REMEMBERED) rulings.set([...key].join(''), holds);
  else if (known && !holds) rulings.set(key, false);
}
