import type { Chunks } from '../../bytes/chunks';
import type { HexplainError } from '../../errors';
import type { FormatName } from '../export-catalogue';
import type { Spelling } from './text-input';

export type LiteralFormat = FormatName | 'decimal' | 'octal' | 'base32';

/** One way to write bytes down, recognised in some text. */
export interface Form {
  /** `a Python bytes literal` */
  name: string;
  /** Whether its syntax is used for nothing but bytes. */
  marked: boolean;
  /** The format to name when reading it: the one that writes it, where that is plain. */
  format?: LiteralFormat;
  /** Whether it has escapes to read, or so little to take off that finding text inside proves nothing. */
  holds?: 'escapes' | 'none';
  /** Backslash escapes with no quotes around them, which a document may have for its own. */
  isUnquoted?: boolean;
  read(spelling: Spelling, warn: (message: string) => void): Chunks;
}

export interface Setting {
  /** Whether the head is all of the text. */
  complete: boolean;
  /** What the tool printed before it: the command and the column's name. */
  preamble: string;
}

export type Recogniser = (head: string, format: LiteralFormat | 'auto', setting: Setting) => Form | null;

/** A form that is plainly there, but whose bytes cannot be told for sure. */
export function refusedForm(name: string, marked: boolean, error: HexplainError): Form {
  return {
    name,
    marked,
    holds: 'none',
    read() {
      throw error;
    },
  };
}

/** `const char *name = `, before a value. */
const DECLARATION = String.raw`^\s*(?:[A-Za-z_][\w \t*&:.<>[\]]{0,120}=\s*)?`;
export const declared = (pattern: RegExp): RegExp => new RegExp(DECLARATION + pattern.source, pattern.flags);
