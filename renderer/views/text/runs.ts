import type { Mark } from '../marks';
import type { Cell, TextRow } from './rows';

/** Neighbouring cells that look alike, drawn as one piece of text so that the browser can shape and order it. */
export interface Run {
  text: string;
  /** The index of its first cell in the row, which an edit further up leaves as it is. */
  first: number;
  kind: Cell['kind'];
  mark: Mark['kind'] | undefined;
  isolated: boolean;
  caretBefore: boolean;
}

export function runsOf(row: TextRow, marks: Mark[], caret: number | null): Run[] {
  const inRow = marks.filter(({ offset, length }) => offset < row.end && offset + length > row.start);
  const runs: Run[] = [];
  for (const [first, cell] of row.cells.entries()) {
    const { kind, text, isolated = false } = cell;
    const end = cell.offset + cell.length;
    const mark = inRow.findLast(({ offset, length }) => offset < end && offset + length > cell.offset)?.kind;
    const caretBefore = caret !== null && caret >= cell.offset && caret < end;
    const last = runs.at(-1);
    const looksAlike = last?.kind === 'text' && last.mark === mark && last.isolated === isolated;
    if (kind === 'text' && looksAlike && !caretBefore) last.text += text;
    else runs.push({ text, first, kind, mark, isolated, caretBefore });
  }
  return runs;
}

export function areSameRuns(some: Run[], others: Run[]): boolean {
  const fields = ['text', 'first', 'kind', 'mark', 'isolated', 'caretBefore'] as const;
  return (
    some.length === others.length &&
    some.every((run, index) => fields.every((field) => run[field] === others[index]![field]))
  );
}

/** Puts the runs of one right-to-left phrase together, however marks and the caret cut it. */
export function phrasesOf(runs: Run[]): Run[][] {
  const phrases: Run[][] = [];
  for (const run of runs) {
    const last = phrases.at(-1);
    if (last?.[0]!.isolated === run.isolated) last.push(run);
    else phrases.push([run]);
  }
  return phrases;
}

/** The offset between two cells that is nearest a point in `row`. Each run's element has its `data-first`. */
export function offsetAtPoint(row: TextRow, x: number, y: number): number {
  const caret = document.caretRangeFromPoint(x, y);
  const first = Number(caret?.startContainer.parentElement?.dataset.first);
  if (!caret || Number.isNaN(first)) return row.start;
  let units = caret.startOffset;
  for (const cell of row.cells.slice(first)) {
    if (units <= cell.text.length / 2 || cell.kind === 'line-end') return cell.offset;
    units -= cell.text.length;
  }
  return row.end;
}
