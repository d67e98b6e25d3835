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
  // What is no character stands as NUL, which joins no grapheme.
  const texts = characters.map(({ text }) => text || '\0');
  const cells: Cell[] = [];
  let next = 0;
  for (const { segment } of segmenter.segment(texts.join(''))) {
    const first = characters[next]!;
    for (let units = 0; units < segment.length; next++) units += texts[next]!.length;
    const last = characters[next - 1]!;
    cells.push({
      offset: first.offset,
      length: last.offset + last.length - first.offset,
      ...looksOf(segment, first.code, style),
    });
  }
  return cells;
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
