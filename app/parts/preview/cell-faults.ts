import { applyChanges } from '../../bytes/text-changes';
import { labelOf } from '../../encodings/catalogue';
import { countOf, groupDigits } from '../../numbers';
import { isolated } from '../../visible-text';
import type { ValueRepairer } from '../repair/value-repairer';
import { fromRaw, isAsciiText, toRaw, type Style } from '../text/style';
import type { Layout, Piece, Row } from './types';

const AS_IT_IS: Style = { write: (text) => text };
const MAX_QUOTED = 80;

/** The repair that the diagnosis offers for the table. A cell is garbled if that would change it. */
export interface Garbling {
  repairer: ValueRepairer;
  isExact: boolean;
  headings: string[];
}

/** Gives each faulty cell its `fault`, and a short row a `missing` piece. */
export function markFaults(row: Row, { table, encoding }: Layout, garbling: Garbling | null): void {
  const { columns } = table!;
  // A row that may have been read out of step proves nothing about its cells.
  const isSure = row.number !== null;
  const ragged = `the row has ${countOf(row.count, 'cell')}, and the header ${groupDigits(columns)}.`;
  for (const [index, cell] of row.pieces.entries()) {
    const faults = [
      isSure && cell.fault,
      isSure && index >= columns && `An extra cell: ${ragged}`,
      !cell.text.isWellFormed() && `It has bytes that are not valid ${labelOf(encoding)}.`,
      cell.text.includes('\ufffd') && 'A character was lost, and U+FFFD stands in its place.',
      garbling &&
        garbledIn(
          cell,
          row.number === 0 && garbling.headings.length > 0
            ? ''
            : garbling.headings[index] || `column ${index + 1}`,
          garbling,
        ),
    ];
    cell.fault = faults.filter(Boolean).join(' ') || undefined;
  }
  if (!isSure || row.count >= columns || row.pieces.length < row.count) return;
  const fault = `Missing: ${ragged}`;
  row.pieces.push({ kind: 'missing', offset: row.textEnd, length: 0, text: '', omitted: 0, fault });
}

function garbledIn(
  { text, offset, length, omitted }: Piece,
  column: string,
  { repairer, isExact }: Garbling,
): string {
  if (isAsciiText(text) || !text.isWellFormed()) return '';
  const raw = toRaw(text);
  const changes = repairer.changesIn({
    offset,
    length,
    raw,
    content: raw,
    style: AS_IT_IS,
    column,
    isLast: omitted > 0,
  });
  if (changes.length === 0) return '';
  const repaired = fromRaw(applyChanges(raw, changes));
  const verdict = isExact ? 'Garbled.' : 'Probably garbled.';
  return repaired.length > MAX_QUOTED ? verdict : `${verdict} Repaired, it reads “${isolated(repaired)}”.`;
}
