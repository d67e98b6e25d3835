// The window imports this, so it needs nothing from Node.
import type { ByteRange } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';

export const PREVIEW_FORMATS = ['JSON', 'JSON Lines', 'XML', 'SVG', 'HTML', 'CSV', 'TSV'] as const;
export const SEPARATORS = ['\t', ',', ';', '|'];

/** How a document is cut into rows: those of a table, or the indented lines of an outline. */
export interface Layout {
  format: (typeof PREVIEW_FORMATS)[number];
  encoding: EncodingName;
  /** Where the first row begins, which in a table is the header. */
  start: number;
  /** `preamble` is the text above the header. */
  table: { separator: string; columns: number; preamble: string } | null;
}

/** What is open between two rows of an outline. */
export interface Nesting {
  depth: number;
  /** The names of the outermost open elements. */
  names: string[];
  /** Inside a comment or a script: the text that ends it. */
  until: string;
}

export const OUTERMOST: Nesting = { depth: 0, names: [], until: '' };

/** A place from which rows can be read. */
export interface Checkpoint {
  offset: number;
  /** How many rows lie before it. Null if it is any place at all, from which reading soon falls into step. */
  number: number | null;
  nesting: Nesting;
}

export function firstCheckpoint({ start }: Layout): Checkpoint {
  return { offset: start, number: 0, nesting: OUTERMOST };
}

export interface IndexEntry extends Checkpoint {
  /** The least depth of the rows since the entry before. */
  lowest: number;
}

/** One `missing` piece stands for all the cells that a short row lacks. */
export type PieceKind =
  'cell' | 'missing' | 'key' | 'string' | 'number' | 'literal' | 'sign' | 'tag' | 'text' | 'comment';

/** A cell, or a token. Its range leaves out its quotes. */
export interface Piece extends ByteRange {
  kind: PieceKind;
  /** An invalid byte is a lone surrogate, as in `undecodable.ts`. */
  text: string;
  /** The bytes that are too many to show. */
  omitted: number;
  /** What is wrong with a cell, in sentences. */
  fault?: string;
}

/** Its range reaches to the next row, so rows leave no gaps. */
export interface Row extends ByteRange {
  /** From 0, which in a table is the header. Null until the rows before it have been counted. */
  number: number | null;
  depth: number;
  role: 'opens' | 'closes' | null;
  pieces: Piece[];
  /** Of all its pieces, which may be more than are given. */
  count: number;
  /** Where its text ends, before any line end. */
  textEnd: number;
}

/** A branch of an outline, from its first row to the row after its last. */
export interface Fold extends ByteRange {
  /** Its closing row, if it has one. */
  closer: Row | null;
}

export const MAX_COLUMNS = 1024;
