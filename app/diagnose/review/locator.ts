import { chunksOf } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import { CR, LF } from '../../encodings/line-ends';
import { continuesCharacter } from './marked-text';

/** Turns places in a source's text, as UTF-8 and asked for in rising order, into offsets, lines and columns. */
export class Locator {
  line = 1;
  column = 1;
  private readonly decoder: Decoder;
  private readonly pieces: AsyncIterator<Uint8Array>;
  private piece: Uint8Array = new Uint8Array();
  private pieceStart = 0;
  private at = 0;
  private previous = 0;

  constructor(
    private readonly source: ByteSource,
    encoding: EncodingName,
  ) {
    this.decoder = new Decoder(encoding, { onError: 'replace' });
    this.pieces = this.decoder.stream(chunksOf(source));
  }

  /** Gives the offset. */
  async moveTo(index: number): Promise<number> {
    while (index >= this.pieceStart + this.piece.length) {
      this.countTo(this.piece.length);
      const next = await this.pieces.next();
      if (next.done) return this.source.size;
      this.pieceStart += this.piece.length;
      this.piece = next.value;
      this.at = 0;
    }
    this.countTo(index - this.pieceStart);
    return this.decoder.rangeAt(this.at).offset;
  }

  private countTo(end: number): void {
    let { at, line, column, previous } = this;
    for (const { piece } = this; at < end; at++) {
      const byte = piece[at]!;
      if (byte === CR || byte === LF) {
        if (byte === CR || previous !== CR) line++;
        column = 1;
      } else if (!continuesCharacter(byte)) column++;
      previous = byte;
    }
    this.at = at;
    this.line = line;
    this.column = column;
    this.previous = previous;
  }
}
