import type { FolderRow } from '@app/contract/requests/folder';

export const COLUMNS = {
  path: 'Path',
  size: 'Size',
  type: 'Type',
  encoding: 'Encoding',
  lineEnds: 'Line ends',
  findings: 'Findings',
};

export type Column = keyof typeof COLUMNS;

export interface Order {
  column: Column;
  descending: boolean;
}

export function isWaiting({ summary, skipped, error }: FolderRow): boolean {
  return !summary && !skipped && !error;
}

export function hasFault({ summary }: FolderRow): boolean {
  return summary?.findings[0]?.fault ?? false;
}

/** Undefined for an empty cell. */
function keyOf(row: FolderRow, column: Column): string | number | undefined {
  const { index, size, summary, error } = row;
  if (column === 'path') return index;
  if (column === 'size') return size;
  if (column !== 'findings') return summary?.[column].toLowerCase() || undefined;
  const first = summary?.findings[0];
  // The worst come first.
  return error ? '1' : first && `${first.fault ? 0 : 2}${first.label}`;
}

/** Empty cells come last either way, and equal ones stay in the order of their paths. */
export function sortedRows(rows: FolderRow[], { column, descending }: Order): FolderRow[] {
  const keys = rows.map((row) => keyOf(row, column));
  return rows.toSorted((one, other) => {
    const [a, b] = [keys[one.index], keys[other.index]];
    if (a === b) return 0;
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    return a < b === descending ? 1 : -1;
  });
}
