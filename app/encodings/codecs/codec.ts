import { INVALID } from '../marks';

/** Reads one character at a time. Everything that decodes rests on these, and the tuned loops are tested against them. */
export abstract class CharacterReader {
  /** What the last `read` found: a code point, `INVALID`, `TRUNCATED` or `ESCAPE`. */
  code = INVALID;
  /** A combining mark that the same bytes also stand for, or 0. */
  mark = 0;
  /** The shift state or byte order; 0 at the start. A `TRUNCATED` read leaves it alone. */
  state = 0;

  /** Reads at `at`, which is inside `bytes`, and gives the number of bytes taken. */
  abstract read(bytes: Uint8Array, at: number): number;

  protected found(code: number, length: number): number {
    this.code = code;
    return length;
  }
}

/** The most bytes that one `read` looks at: in UTF-7, a surrogate pair and the byte after it. */
export const MAX_READ = 7;

/** Every reader's `state` is below this. */
export const STATE_COUNT = 32;

/** The most that one call to a writer can add. */
export const MAX_WRITTEN = 8;

export interface CharacterWriter {
  /** Writes what a whole text begins with, other than a BOM, unless it has been written. */
  begin?(target: Uint8Array, at: number): number;
  /** Gives the position after the character, or -1, having changed nothing, where the encoding lacks it. */
  write(codePoint: number, target: Uint8Array, at: number): number;
  /** Returns to the state that a text starts in. */
  finish?(target: Uint8Array, at: number): number;
}

/** Writes a code, which is its bytes as one big-endian number. */
export function writeCode(code: number, target: Uint8Array, at: number): number {
  if (code > 0xffffff) target[at++] = code >>> 24;
  if (code > 0xffff) target[at++] = code >>> 16;
  if (code > 0xff) target[at++] = code >>> 8;
  target[at++] = code;
  return at;
}
