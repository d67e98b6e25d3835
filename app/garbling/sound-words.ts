import { applyChanges } from '../bytes/text-changes';
import { detached } from '../bytes/views';
import { oddness, textCost } from '../judge';
import type { Mistake } from './chain';
import { REMAINS } from './line/missing-bytes';
import { oddestStretch } from './line/odd-words';
import { intactSequences } from './line/utf8-sequences';
import { Rulings } from './rulings';
import { isSelfEvident, undoChain } from './undo-chain';

interface Word {
  /** The bits by which it reads better as it stands than with any one mistake undone. Infinite if none undoes. */
  margin: number;
  /** It may have lost a byte, so it counts as sound only once the judge has left it. */
  isDoubtful: boolean;
}

/** In bits: no word of a sound line reads much better undone, and together they read clearly worse. */
const MIN_MARGIN = { ofEach: -4, ofAll: 6 };
const MAX_REMEMBERED = 50_000;
const LOSS = new RegExp(`${REMAINS.source}|[\\x80-\\x9f?\\ufffd]`);
const GARBLED: Word = { margin: -Infinity, isDoubtful: true };
const DOUBTFUL: Word = { margin: Infinity, isDoubtful: true };
const PLAIN: Word = { margin: Infinity, isDoubtful: false };

const isInWord = (unit: number): boolean => unit >= 0x80 || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);

/** Tells a sound line by its words, which come again and again where lines do not. */
export class SoundWords {
  private readonly words = new Map<string, Word>();
  private readonly leftByJudge = new Rulings();
  private readonly signs: RegExp;

  /** `sign` matches wherever one of the mistakes may have been made. */
  constructor(
    sign: RegExp,
    private readonly mistakes: readonly Mistake[],
  ) {
    this.signs = new RegExp(sign, 'g');
  }

  /** False where it takes the judge to say. */
  makeUp(line: string): boolean {
    let sum: number | undefined;
    for (const text of this.signedWords(line)) {
      const { margin, isDoubtful } = this.wordOf(text);
      if (margin < MIN_MARGIN.ofEach || (isDoubtful && !this.leftByJudge.get(text))) return false;
      if (margin < Infinity) sum = (sum ?? 0) + margin;
    }
    return sum === undefined || sum >= MIN_MARGIN.ofAll;
  }

  /** Takes note of what the judge made of a line. */
  note(line: string, result: string): void {
    for (const text of this.signedWords(line))
      if (this.leftByJudge.get(text) && !result.includes(text)) this.leftByJudge.add(text, false);
    for (const text of this.signedWords(result))
      if (this.wordOf(text) === DOUBTFUL) this.leftByJudge.add(text, true);
  }

  private wordOf(text: string): Word {
    let word = this.words.get(text);
    if (!word) {
      if (this.words.size === MAX_REMEMBERED) this.words.clear();
      this.words.set(detached(text), (word = this.weigh(text)));
    }
    return word;
  }

  private weigh(text: string): Word {
    const readings = this.mistakes
      .map((mistake) =>
        isSelfEvident(mistake)
          ? applyChanges(text, intactSequences(text, mistake.read))
          : (undoChain(text, [mistake]) ?? text),
      )
      .filter((reading) => reading !== text);
    const cost = textCost(text);
    const margin = Math.min(...readings.map((reading) => textCost(reading))) - cost;
    if (LOSS.test(text)) {
      // What the judge makes of such a word depends on its line.
      return text.length === 1 || margin < MIN_MARGIN.ofAll || oddestStretch(text) ? GARBLED : DOUBTFUL;
    }
    if (margin < Infinity) return { margin, isDoubtful: false };
    return oddness(text, cost) > 0 ? DOUBTFUL : PLAIN;
  }

  private signedWords(line: string): string[] {
    const { signs } = this;
    const words: string[] = [];
    signs.lastIndex = 0;
    for (let sign; (sign = signs.exec(line));) {
      let [start, end] = [sign.index, signs.lastIndex];
      while (start > 0 && isInWord(line.charCodeAt(start - 1))) start--;
      while (end < line.length && isInWord(line.charCodeAt(end))) end++;
      words.push(line.slice(start, end));
      signs.lastIndex = end;
    }
    return words;
  }
}
