import type { ByteRange } from '../../bytes/source';
import type { Cursor, Scan } from '../text/cursor';
import type { Nesting, PieceKind, Row } from './types';

/** Where a piece lies, quotes and all. */
export interface Span extends ByteRange {
  kind: PieceKind;
  /** What lies between its quotes. */
  inner?: ByteRange;
  /** The data ends before its closing quote. */
  isUnclosed?: boolean;
}

/** A row before its text is decoded. */
export interface Line extends Pick<Row, 'depth' | 'role'> {
  spans: Span[];
  /** Given where not all the spans were kept. */
  count?: number;
  after: Nesting;
}

/** Cuts a format into rows. It can begin at any row, and never fails: telling faults is for the format's reader. */
export interface Grammar {
  /** For `seek`. */
  rowStart: RegExp;
  /** Sticky. Where it matches, it is a quicker way past one row that leaves the nesting as it is. */
  plainRow?: RegExp;
  /** Takes at least one character. */
  read(cursor: Cursor, nesting: Nesting): Scan<Line>;
}

export const SOLID = /[^ \t\r\n]/g;

export function spanFrom(offset: number, cursor: Cursor, kind: PieceKind): Span {
  return { kind, offset, length: cursor.offset - offset };
}
