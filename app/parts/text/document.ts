import type { Sieve } from '../../bytes/sieve';
import type { ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { isFailure } from '../../errors';
import { Cursor, type Mark, type Scan, type Scanner, type Value } from './cursor';

/** What a format makes of a text that it knows. */
export interface Syntax {
  /** `JSON Lines` */
  format: string;
  scanner: Scanner;
  /** Garbling is repaired value by value: it may hide behind escapes, or its repair could break the syntax. */
  repairsValues?: boolean;
  /** Matches where an escape may stand for a character outside ASCII. */
  hidingEscape?: RegExp;
  /** Some values may be raw bytes, which make the whole look like binary data or like another encoding. */
  holdsBytes?: boolean;
}

/** Judges by the start of a text, which `isWhole` or ends anywhere. */
export type TextFormat = (head: string, isWhole: boolean) => Syntax | null;

export interface TextDocument extends Syntax {
  source: ByteSource;
  encoding: EncodingName;
  /** After the BOM. */
  start: number;
  /** Only records in which this finds something need be read. */
  sieve?: Sieve;
}

/** What the scanner finds, a window at a time. It stops once it is past `until` and has finished its value. */
export async function* marksOf(
  { source, encoding, start, scanner, sieve }: TextDocument,
  until = Infinity,
): AsyncGenerator<Mark[]> {
  const cursor = new Cursor(source, encoding, start, sieve);
  const scans = [scanner(cursor)];
  while (scans.length > 0 && (cursor.offset < until || cursor.isInValue)) {
    await cursor.slide();
    try {
      advance(scans);
    } finally {
      // What came before a fault is given first.
      yield cursor.marks.splice(0);
    }
  }
}

/** Runs the innermost scan, and then those around it, until one needs more text or all have ended. */
function advance(scans: Scan[]): void {
  let failure: { error: unknown } | null = null;
  for (let scan; (scan = scans.pop());) {
    try {
      const { done, value } = failure ? scan.throw(failure.error) : scan.next();
      failure = null;
      if (done) continue;
      scans.push(scan);
      if (!value) return;
      scans.push(value.scan);
    } catch (error) {
      failure = { error };
    }
  }
  if (failure) throw failure.error;
}

/** The same for a search, which makes do with what can be read of a damaged document. */
export async function* readableMarksOf(text: TextDocument, until?: number): AsyncGenerator<Mark[]> {
  try {
    yield* marksOf(text, until);
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
  }
}

export const isValue = (mark: Mark): mark is Value => mark.mark === 'value';
