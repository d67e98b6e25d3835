import { endOf } from '../../bytes/places';
import type { ByteRange, ByteSource } from '../../bytes/source';
import type { Cursor, Scan, Scanner } from '../text/cursor';
import { marksOf } from '../text/document';
import type { Grammar, Line } from './grammar';
import { jsonGrammar } from './json-grammar';
import { markupGrammar } from './markup-grammar';
import { tableGrammar } from './table-grammar';
import type { Checkpoint, Layout } from './types';

/** A row as the walk passes it. */
export interface Step extends Checkpoint, ByteRange {
  /** Null for a plain row that was only passed over. */
  line: Line | null;
  textEnd: number;
}

/** Shows `visit` each row in turn, until it gives true. Rows that begin before `readFrom` may be passed over. */
export function walk(
  source: ByteSource,
  layout: Layout,
  from: Checkpoint,
  readFrom: number,
  visit: (step: Step) => boolean,
): Promise<void> {
  const { rowStart, plainRow, read } = grammarOf(layout);
  return scan(source, layout.encoding, from.offset, function* (cursor: Cursor): Scan {
    let { number, nesting } = from;
    for (let isMore = yield* cursor.seek(rowStart); isMore;) {
      const { offset } = cursor;
      const line =
        plainRow && offset < readFrom && cursor.take(plainRow) ? null : yield* read(cursor, nesting);
      const textEnd = cursor.offset;
      isMore = yield* cursor.seek(rowStart);
      // Half a code unit at the very end is no part of the cursor's text.
      const last = line?.spans.at(-1);
      if (!isMore && last && endOf(last) === cursor.offset) last.length = source.size - last.offset;
      const length = (isMore ? cursor.offset : source.size) - offset;
      if (visit({ offset, length, number, nesting, line, textEnd })) return;
      nesting = line?.after ?? nesting;
      if (number !== null) number++;
    }
  });
}

/** Runs a scanner for what it does on its way. */
export async function scan(
  source: ByteSource,
  encoding: Layout['encoding'],
  start: number,
  scanner: Scanner,
): Promise<void> {
  const batches = marksOf({ format: '', source, encoding, start, scanner });
  while (!(await batches.next()).done);
}

function grammarOf({ format, table }: Layout): Grammar {
  if (table) return tableGrammar(table.separator);
  return format.startsWith('JSON') ? jsonGrammar(format === 'JSON Lines') : markupGrammar(format === 'HTML');
}
