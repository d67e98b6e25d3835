import { peek, sliceChunks, type Chunks } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { bomOf, encodingOfBom, unitSizeOf } from '../../encodings/catalogue';
import { dataError, isFailure } from '../../errors';
import { describeOffset, KIB } from '../../numbers';
import { CutError } from './cut';

const HEAD_SIZE = 64 * KIB;

/** The text that spells some bytes, after any BOM. */
export interface Spelling {
  /** Its start, one character for each byte. */
  head: string;
  /** Whether `head` is all of it. */
  complete: boolean;
  /** The text from an index in `head` on. Call it once. */
  from(index: number): Chunks;
}

/**
 * Gives `read` the text as ASCII or UTF-8, even where Windows saved it as UTF-16, and moves the offset of its
 * errors to where it is in the input.
 */
export async function* readSpelling(
  input: Chunks,
  read: (spelling: Spelling) => Chunks,
): AsyncGenerator<Uint8Array> {
  const raw = await peek(input, 4);
  const encoding = encodingOfBom(raw.head);
  const bomLength = encoding ? bomOf(encoding)!.length : 0;
  const unit = encoding ? unitSizeOf(encoding) : 1;
  let text: Chunks = sliceChunks(raw.whole, bomLength);
  if (encoding && unit > 1) {
    const { Decoder } = await import('../../encodings/decoder');
    text = new Decoder(encoding).stream(text);
  }

  const { head, ended, whole } = await peek(text, HEAD_SIZE);
  const spell = (chunks: Chunks): Chunks =>
    read({
      head: asLatin1(head.subarray(0, HEAD_SIZE)),
      complete: ended,
      from: (at) => sliceChunks(chunks, at),
    });
  yield* withMovedOffsets(whole, spell, (offset) => bomLength + unit * offset);
}

/** For a reader of text that was taken out of the input: `move` gives the input's offset for each of its errors. */
export async function* withMovedOffsets(
  text: Chunks,
  read: (text: Chunks) => Chunks,
  move: (offset: number) => number,
): AsyncGenerator<Uint8Array> {
  // What an earlier step throws passes through here too, and keeps its own offset.
  let passing: unknown;
  async function* watched(): AsyncGenerator<Uint8Array> {
    try {
      yield* text;
    } catch (error) {
      throw (passing = error);
    }
  }

  try {
    yield* read(watched());
  } catch (error) {
    if (error === passing || !isFailure(error, 'data') || error.offset === undefined) throw error;
    const offset = move(error.offset);
    if (offset === error.offset) throw error;
    if (error instanceof CutError) throw new CutError(offset, error.reason);
    throw dataError(error.message.replace(describeOffset(error.offset), describeOffset(offset)), offset);
  }
}

/** The start of a sample as a reader would see it: without a UTF-8 BOM. */
export function sampleHead(bytes: Uint8Array): string {
  return asLatin1(bytes.subarray(0, HEAD_SIZE)).replace(/^\xef\xbb\xbf/, '');
}

/** A sample's text for a hint to look at: without a UTF-8 BOM or the space around it. */
export function sampleText(bytes: Uint8Array): string {
  let end = Math.min(bytes.length, HEAD_SIZE);
  while (end > 0 && ' \t\r\n'.includes(String.fromCharCode(bytes[end - 1]!))) end--;
  return asLatin1(bytes.subarray(0, end)).replace(/^(\xef\xbb\xbf)?[ \t\r\n]*/, '');
}

export function isWholeSample({ bytes, complete }: { bytes: Uint8Array; complete: boolean }): boolean {
  return complete && bytes.length <= HEAD_SIZE;
}
