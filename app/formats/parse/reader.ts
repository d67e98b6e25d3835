import { CHUNK_SIZE, piecesOf, type Chunks } from '../../bytes/chunks';
import { dataErrorAt, type HexplainError } from '../../errors';
import { hex } from '../../numbers';
import { CutError } from './cut';

/** Room for what a reader held back from the piece before. */
const SLACK = 2048;

export const code = (character: string): number => character.charCodeAt(0);

/** A look-up table that is 1 for each of the bytes that these characters stand for. */
export function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[code(character)] = 1;
  return set;
}

export const SPACES = byteSet(' \t\r\n');

/** -1 for what is not a hex digit. */
export const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** `"!"`, or `the byte C3` */
export function describeByte(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? `"${String.fromCharCode(byte)}"` : `the byte ${hex(byte, 2)}`;
}

export function foreignByteError(byte: number, offset: number, what: string): HexplainError {
  return dataErrorAt(offset, `Not ${what}: found ${describeByte(byte)}`);
}

/** A parser that is given one byte at a time, so that no result can depend on where chunks end. */
export abstract class ByteReader {
  /** Of the byte being taken. */
  protected offset = 0;
  protected readonly output = new Uint8Array(CHUNK_SIZE + SLACK);
  protected length = 0;

  /** Reads `input`, which begins at offset `start` of the whole. */
  async *read(input: Chunks, start = 0): AsyncGenerator<Uint8Array> {
    this.offset = start;
    try {
      for await (const chunk of input) {
        for (const piece of piecesOf(chunk)) {
          this.takePiece(piece);
          yield this.drain();
        }
      }
      this.finish();
    } catch (error) {
      // What comes before a cut is sound.
      if (error instanceof CutError) yield this.drain();
      throw error;
    }
    yield this.drain();
  }

  protected takePiece(piece: Uint8Array): void {
    for (let at = 0; at < piece.length; at++, this.offset++) this.take(piece[at]!);
  }

  protected abstract take(byte: number): void;

  protected abstract finish(): void;

  protected emit(byte: number): void {
    this.output[this.length++] = byte;
  }

  private drain(): Uint8Array {
    const bytes = this.output.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}
