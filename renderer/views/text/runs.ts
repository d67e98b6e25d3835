import type { Mark } from '../marks';
import type { Cell, TextRow } from './rows';

/** Neighbouring cells that look alike, drawn as one piece of text so that the browser can shape and order it. */
export interface Run {
  cells: Cell[];
  kind: Cell['kind'];
  mark: Mark['kind'] | undefined;
  caretBefore: boolean;
}

/** The runs of a row, with those of one right-to-left phrase together, however marks and the caret cut it. */
export function phrasesOf(row: TextRow, marks: Mark[], caret: number | null): Run[][] {
  const phrases: Run[][] = [];
  for (const run of runsOf(row, marks, caret)) {
    const last = phrases.at(-1);
    if (last && isIsolated(last[0]!) === isIsolated(run)) last.push(run);
    else phrases.push([run]);
  }
  return phrases;
}

export function isIsolated({ cells }: Run): boolean {
  return cells[0]!.isolated ?? false;
}

function runsOf(row: TextRow, marks: Mark[], caret: number | null): Run[] {
  const inRow = marks.filter(({ offset, length }) => offset < row.end && offset + length > row.start);
  const runs: Run[] = [];
  for (const cell of row.cells) {
    const end = cell.offset + cell.length;
    const mark = inRow.findLast(({ offset, length }) => offset < end && offset + length > cell.offset)?.kind;
    const caretBefore = caret !== null && caret >= cell.offset && caret < end;
    const last = runs.at(-1);
    const looksAlike =
      last?.kind === 'text' && last.mark === mark && last.cells[0]!.isolated === cell.isolated;
    if (cell.kind === 'text' && looksAlike && !caretBefore) last.cells.push(cell);
    else runs.push({ cells: [cell], kind: cell.kind, mark, caretBefore });
  }
  return runs;
}

/** The offset between two cells that is nearest a point in `row`. Each run's element has its `data-offset`. */
export function offsetAtPoint(row: TextRow, x: number, y: number): number {
  const caret = document.caretRangeFromPoint(x, y);
  const runOffset = Number(caret?.startContainer.parentElement?.dataset.offset);
  const first = row.cells.findIndex(({ offset }) => offset === runOffset);
  if (!caret || first < 0) return row.start;
  let units = caret.startOffset;
  for (const cell of row.cells.slice(first)) {
    if (units <= cell.text.length / 2 || cell.kind === 'line-end') return cell.offset;
    units -= cell.text.length;
  }
  return row.end;
}
