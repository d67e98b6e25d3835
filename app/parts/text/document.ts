import { readBytes, type ByteSource } from '../../bytes/source';
import { bomOf, ENCODINGS, startsWithBom, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { decodeLoosely } from '../../encodings/strings';
import { KIB } from '../../numbers';
import { TEXT_FORMATS } from '../formats';
import { Cursor, type Mark, type Scanner } from './cursor';

/** What a format makes of a text that it knows. */
export interface Syntax {
  /** `JSON Lines` */
  format: string;
  scanner: Scanner;
  /** Garbling is repaired value by value: it may hide behind escapes, or its repair could break the syntax. */
  repairsValues?: boolean;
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
}

const HEAD_LENGTH = 16 * KIB;

/** `detected` is null for data that looks binary. Null for that, unless its format explains it. */
export async function documentOf(
  source: ByteSource,
  detected: EncodingName | null,
): Promise<TextDocument | null> {
  const encoding = detected === null || detected === 'ascii' ? 'utf-8' : detected;
  const { family, group } = ENCODINGS[encoding];
  if (family === 'utf-32' || family === 'iso-2022-jp' || group === 'EBCDIC') return null;
  // As many characters in any encoding, so that a text keeps its format when it is converted.
  const bytes = await readBytes(source, 0, 3 * HEAD_LENGTH + 3);
  const start = startsWithBom(bytes, encoding) ? bomOf(encoding)!.length : 0;
  const rest = bytes.subarray(start);
  const text = encoding === 'utf-8' ? Buffer.from(rest).toString() : decodeLoosely(rest, encoding).text;
  const head = text.slice(0, HEAD_LENGTH);
  for (const recognise of TEXT_FORMATS) {
    const syntax = recognise(head, bytes.length === source.size && head === text);
    if (!syntax) continue;
    return detected === null && !syntax.holdsBytes ? null : { ...syntax, source, start, encoding };
  }
  return null;
}

/** The same document with its values taken as the bytes they are. */
export function asBytes(text: TextDocument): TextDocument {
  return unitSizeOf(text.encoding) === 1 ? { ...text, encoding: 'utf-8' } : text;
}

/** What the scanner finds, a window at a time. It stops once it is past `until` and has finished its value. */
export async function* marksOf(
  { source, encoding, start, scanner }: TextDocument,
  until = Infinity,
): AsyncGenerator<Mark[]> {
  const cursor = new Cursor(source, encoding, start);
  const scan = scanner(cursor);
  for (let isDone = false; !isDone && (cursor.offset < until || cursor.isInValue);) {
    await cursor.slide();
    try {
      isDone = scan.next().done!;
    } finally {
      // What came before a fault is given first.
      yield cursor.marks.splice(0);
    }
  }
}
