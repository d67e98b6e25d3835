import { isAscii } from 'node:buffer';
import type { Chunks } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { characterOf } from '../../judge/characters';
import { segmentAt, segmentBlocks, segmentEnd } from '../line-segments';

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
const MAX_KEPT = { lines: 3000, size: 400_000 };
const HEAD_SIZE = 1024;
const PLAIN_LINE = /\n\0?[ -~]{8,}\r?\n/;

/** What may precede a character. A line where it follows a kind that it never did is news. */
const COMPANY = { other: 1, asciiLetter: 2, lowerCase: 4, letter: 8 };

const companies = new Uint8Array(0x10000);

function companyOf(unit: number): number {
  const { isLetter, isAscii, kind } = characterOf(unit);
  if (!isLetter) return COMPANY.other;
  if (isAscii) return COMPANY.asciiLetter;
  return kind === 'lower' ? COMPANY.lowerCase : COMPANY.letter;
}

/** Judging is slow and texts repeat themselves, so only the lines that bring something new are kept. */
export async function surveyOf(text: Chunks): Promise<Survey> {
  const seen = new Uint8Array(0x10000);
  const lines = new Set<string>();
  const survey = {
    head: '',
    hasQuestionMarks: false,
    hasPlainLines: false,
    has: (unit: number) => seen[unit] !== 0,
  };
  let size = 0;
  let taken = 0;
  for await (const block of segmentBlocks(text)) {
    if (survey.head.length < HEAD_SIZE) survey.head += block.toString('utf8', 0, 4 * HEAD_SIZE);
    survey.hasQuestionMarks ||= block.includes('??');
    survey.hasPlainLines ||= survey.head.includes('\0') && PLAIN_LINE.test(asLatin1(block));
    if (isAscii(block) && !block.includes(0)) continue;
    for (let start = 0; ;) {
      const news = findNews(block, start, block.length, seen, taken < ALWAYS_KEPT);
      if (news < 0) break;
      start = Math.max(start, block.lastIndexOf(0x0a, news) + 1);
      let end = segmentEnd(block, start);
      while (end <= news) end = segmentEnd(block, (start = end));
      for (let at = news; at >= 0;) at = findNews(block, at + 1, end, seen, false);
      if (lines.size < MAX_KEPT.lines && size < MAX_KEPT.size) {
        lines.add(segmentAt(block, start, end).line);
        size += end - start;
      }
      taken++;
      start = end;
    }
  }
  return { ...survey, head: survey.head.slice(0, HEAD_SIZE).toWellFormed(), lines: [...lines] };
}

/** Marks and gives the last byte of the next NUL or non-ASCII character that is news, or of the next at all; else -1. */
function findNews(text: Uint8Array, start: number, end: number, seen: Uint8Array, takeAny: boolean): number {
  for (let at = start, previous = 0x20; at < end; at++) {
    let unit = text[at]!;
    if (unit >= 0xf0) {
      // An astral character counts as a surrogate.
      unit = 0xd800 | (text[at + 2]! & 0x3f);
      at += 3;
    } else if (unit >= 0xe0) {
      unit = ((unit & 0x0f) << 12) | ((text[++at]! & 0x3f) << 6) | (text[++at]! & 0x3f);
    } else if (unit >= 0x80) {
      unit = ((unit & 0x1f) << 6) | (text[++at]! & 0x3f);
    } else if (unit !== 0) {
      previous = unit;
      continue;
    }
    // Ideographs are many, and their company says little.
    const company = unit >= 0x3000 ? COMPANY.other : (companies[previous] ||= companyOf(previous));
    if (takeAny || (seen[unit]! & company) === 0) {
      seen[unit]! |= company;
      return at;
    }
    previous = unit;
  }
  return -1;
}
