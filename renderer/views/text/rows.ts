import type { ByteRange } from '@app/bytes/source';
import { ESCAPE } from '@app/encodings/marks';
import type { Character } from '../../state/characters';
import { isRightToLeft, splitAtPhrases } from '../../ui/right-to-left';
import { invisibleName } from '../invisibles';

/** One grapheme, or one thing that is not text. */
export interface Cell extends ByteRange {
  /** `name` is a short name in a box, in place of something that cannot be seen. */
  kind: 'text' | 'tab' | 'name' | 'invalid' | 'line-end';
  text: string;
  /** It is in a right-to-left phrase of a left-to-right row. */
  isolated?: true;
}

export interface TextRow {
  start: number;
  end: number;
  cells: Cell[];
  /** False where it continues a wrapped line. */
  startsLine: boolean;
  rightToLeft: boolean;
}

export interface TextStyle {
  width: number;
  showInvisibles: boolean;
  /** Lays a line out from the right if its first letter is written that way. */
  rightToLeft: boolean;
  /** EBCDIC ends its lines with NEL. Anywhere else that is far likelier to be a misread ellipsis. */
  nelEndsLines: boolean;
  widthOf(cell: Cell): number;
}

/** Stands for one more character after the last, so that the caret has a place there. */
export const END = -100;

const LINE_END_NAMES: Record<string, string> = { '\r\n': 'CRLF', '\n': 'LF', '\r': 'CR', '\x85': 'NEL' };
const FIRST_COMBINING = 0x300;
/** Greek, Cyrillic, Han and precomposed Hangul letters. */
const ALONE_BESIDE_ITS_LIKE = /[\u0370-\u0482\u4e00-\u9fff\uac00-\ud7a3]/;
const segmenter = new Intl.Segmenter('en');

export function endsLine(code: number, { nelEndsLines }: TextStyle): boolean {
  return code === 0x0a || code === 0x0d || (code === 0x85 && nelEndsLines);
}

/** Breaks characters into the rows they take on screen. */
export function rowsOf(characters: Character[], startsLine: boolean, style: TextStyle): TextRow[] {
  const rows: TextRow[] = [];
  let line: Cell[] = [];
  const cells = cellsOf(characters, style);
  for (const [index, cell] of cells.entries()) {
    line.push(cell);
    if (cell.kind !== 'line-end' && index < cells.length - 1) continue;
    const rightToLeft =
      style.rightToLeft &&
      isRightToLeft(line.find(({ kind, text }) => kind === 'text' && /\p{L}/u.test(text))?.text ?? '');
    if (!rightToLeft) isolatePhrases(line);
    for (const [part, wrapped] of wrap(line, style).entries()) {
      const last = wrapped.at(-1)!;
      const begins = part === 0 && (startsLine || rows.length > 0);
      rows.push({
        start: wrapped[0]!.offset,
        end: last.offset + last.length,
        cells: wrapped,
        startsLine: begins,
        rightToLeft,
      });
    }
    line = [];
  }
  return rows;
}

function isolatePhrases(line: Cell[]): void {
  let next = 0;
  let units = 0;
  for (const [index, piece] of splitAtPhrases(line.map(({ text }) => text).join('')).entries()) {
    for (units += piece.length; units > 0; units -= line[next++]!.text.length)
      if (index % 2) line[next]!.isolated = true;
  }
}

function cellsOf(characters: Character[], style: TextStyle): Cell[] {
  const cells: Cell[] = [];
  const add = (grapheme: string, first: Character, last: Character): void => {
    const { kind, text } = looksOf(grapheme, first.code, style);
    cells.push({ offset: first.offset, length: last.offset + last.length - first.offset, kind, text });
  };
  // The segmenter is slow, so it is asked only about neighbours that might be one grapheme.
  for (let next = 0, end = 1; next < characters.length; end++) {
    if (end < characters.length && mayJoin(characters[end - 1]!, characters[end]!)) continue;
    if (end - next === 1) add(characters[next]!.text, characters[next]!, characters[next++]!);
    else {
      const text = characters.slice(next, end).map((character) => character.text);
      for (const { segment } of segmenter.segment(text.join(''))) {
        const first = characters[next]!;
        for (let units = 0; units < segment.length;) units += characters[next++]!.text.length;
        add(segment, first, characters[next - 1]!);
      }
    }
  }
  return cells;
}

/** False where a grapheme certainly ends between the two. What is no character joins nothing. */
function mayJoin(first: Character, second: Character): boolean {
  if (!first.text || !second.text) return false;
  if (first.text === '\r') return second.text === '\n';
  return !isAlwaysAlone(first) || !isAlwaysAlone(second);
}

function isAlwaysAlone({ code, text }: Character): boolean {
  return text.length === 1 && (code < FIRST_COMBINING || ALONE_BESIDE_ITS_LIKE.test(text));
}

function looksOf(grapheme: string, code: number, style: TextStyle): Pick<Cell, 'kind' | 'text'> {
  const { showInvisibles } = style;
  if (code === END) return { kind: 'line-end', text: '' };
  if (code === ESCAPE)
    return showInvisibles ? { kind: 'name', text: 'ESC' } : { kind: 'text', text: '\u2060' };
  if (code < 0) return { kind: 'invalid', text: '?' };
  if (grapheme === '\t') return { kind: 'tab', text: grapheme };
  if (endsLine(code, style))
    return { kind: 'line-end', text: showInvisibles ? LINE_END_NAMES[grapheme]! : ' ' };
  const name = invisibleName(code);
  // A control has no look of its own, so it is named even with the marks off.
  return name && (showInvisibles || /[\p{Cc}\p{Zl}\p{Zp}]/u.test(grapheme))
    ? { kind: 'name', text: name }
    : { kind: 'text', text: grapheme };
}

/** After a space where there is one in the later half of the row, else anywhere. */
function wrap(line: Cell[], { width, widthOf }: TextStyle): Cell[][] {
  const rows: Cell[][] = [];
  for (let start = 0; start < line.length;) {
    let end = start + 1;
    let afterSpace = 0;
    for (let used = widthOf(line[start]!); end < line.length; end++) {
      used += widthOf(line[end]!);
      if (used > width && line[end]!.kind !== 'line-end') break;
      if (line[end]!.text === ' ' && used > width / 2) afterSpace = end + 1;
    }
    if (end < line.length && afterSpace) end = afterSpace;
    rows.push(line.slice(start, end));
    start = end;
  }
  return rows;
}
