import { isAscii } from 'node:buffer';
import { asLatin1 } from '../../bytes/views';
import { startsWithBom } from '../../encodings/catalogue';
import { segmentAt, segmentEnd } from '../line-segments';
import { News } from './news';

/** What one pass over a whole text keeps for the judge. */
export interface Survey {
  /** Lines without their ends, in order. Each kind of trouble in the text shows in at least one. */
  lines: string[];
  /** The start of the text, for mistakes that do not respect lines. */
  head: string;
  /** Whether a UTF-16 unit outside ASCII occurs. */
  has(unit: number): boolean;
  hasQuestionMarks: boolean;
  /** The head has NULs, as UTF-16 read as bytes does, but some line is ordinary ASCII. */
  hasPlainLines: boolean;
}

/** So many lines are kept whatever they hold; the rest only for a new character, or one in new company. */
const ALWAYS_KEPT = 40;
/** There is as much room again for news in an alphabet, which thousands of ideographs must not crowd out. */
const MAX_KEPT = { lines: 3000, size: 400_000 };
const HEAD_SIZE = 1024;
const PLAIN_LINE = /\n\0?[ -~]{8,}\r?\n/;

export function bomSizeOf(text: Uint8Array): number {
  return startsWithBom(text, 'utf-8') ? 3 : 0;
}

/** Judging is slow and texts repeat themselves, so only the lines that bring something new are kept. */
export class Surveyor {
  private readonly news = new News();
  private readonly lines = new Set<string>();
  private isAtStart = true;
  private head = '';
  private hasQuestionMarks = false;
  private hasPlainLines = false;
  private size = 0;
  private taken = 0;

  /** Takes the text in blocks of whole segments. */
  add(block: Buffer): void {
    if (this.isAtStart) block = block.subarray(bomSizeOf(block));
    this.isAtStart = false;
    if (this.head.length < HEAD_SIZE) this.head += block.toString('utf8', 0, 4 * HEAD_SIZE);
    this.hasQuestionMarks ||= block.includes('??');
    this.hasPlainLines ||= this.head.includes('\0') && PLAIN_LINE.test(asLatin1(block));
    if (isAscii(block) && !block.includes(0)) return;
    for (let start = 0; start < block.length;) start = this.keepNext(block, start);
  }

  end(): Survey {
    const { news, lines, head, hasQuestionMarks, hasPlainLines } = this;
    return {
      lines: [...lines],
      head: head.slice(0, HEAD_SIZE).toWellFormed(),
      has: (unit) => news.has(unit),
      hasQuestionMarks,
      hasPlainLines,
    };
  }

  /** Keeps the next segment that has news, and gives its end. */
  private keepNext(block: Buffer, from: number): number {
    const { news, lines } = this;
    const takesAny = this.taken < ALWAYS_KEPT;
    news.hasAlphabet = false;
    const first = news.next(block, takesAny ? from : news.lineWithNews(block, from), block.length, takesAny);
    if (first < 0) return block.length;
    let start = Math.max(from, block.lastIndexOf(0x0a, first) + 1);
    let end = segmentEnd(block, start);
    while (end <= first) end = segmentEnd(block, (start = end));
    for (let at = first; at >= 0;) at = news.next(block, at + 1, end);
    const room = news.hasAlphabet ? 2 : 1;
    if (lines.size < room * MAX_KEPT.lines && this.size < room * MAX_KEPT.size) {
      lines.add(segmentAt(block, start, end).line);
      this.size += end - start;
    }
    this.taken++;
    return end;
  }
}
