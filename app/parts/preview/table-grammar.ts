import { isFailure } from '../../errors';
import { cellReaderOf, plainRowOf, ROW_START } from '../formats/table';
import type { Cursor, Scan } from '../text/cursor';
import { spanFrom, type Grammar, type Span } from './grammar';
import { MAX_COLUMNS } from './types';

export function tableGrammar(separator: string): Grammar {
  const readCell = cellReaderOf(separator);

  function* cell(cursor: Cursor): Scan<Span> {
    const start = cursor.offset;
    try {
      const { offset, length } = yield* readCell(cursor, '', '');
      const inner = offset > start ? { offset, length } : undefined;
      return { kind: 'cell', offset: start, length: cursor.offset - start, inner };
    } catch (error) {
      if (!isFailure(error, 'data')) throw error;
      return { ...spanFrom(start, cursor, 'cell'), isUnclosed: true };
    }
  }

  return {
    rowStart: ROW_START,
    plainRow: new RegExp(plainRowOf(separator), 'y'),
    *read(cursor, after) {
      const spans: Span[] = [];
      for (let count = 1; ; count++) {
        const span = yield* cell(cursor);
        if (count <= MAX_COLUMNS) spans.push(span);
        if (cursor.next !== separator) return { spans, count, depth: 0, role: null, after };
        cursor.skip();
      }
    },
  };
}
