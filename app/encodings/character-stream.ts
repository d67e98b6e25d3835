import { concatBytes, copyOf } from '../bytes/chunks';
import type { EncodingName } from './catalogue';
import { createReader } from './codecs';
import type { CharacterReader } from './codecs/codec';
import { TRUNCATED } from './marks';

/** The character lies at `at` in `bytes`, and at `offset` in the stream; `reader` holds what it is. */
export type CharacterVisitor = (
  reader: CharacterReader,
  bytes: Uint8Array,
  at: number,
  length: number,
  offset: number,
) => void;

/** Visits each character of a stream together with its bytes. Far slower than a `Decoder`, which gives only the text. */
export class CharacterStream {
  private readonly reader: CharacterReader;
  private carried: Uint8Array = new Uint8Array(0);
  private offset = 0;

  constructor(
    encoding: EncodingName,
    private readonly visit: CharacterVisitor,
  ) {
    this.reader = createReader(encoding);
  }

  write(chunk: Uint8Array): void {
    this.read(this.carried.length > 0 ? concatBytes([this.carried, chunk]) : chunk, false);
  }

  end(): void {
    this.read(this.carried, true);
  }

  private read(bytes: Uint8Array, isLast: boolean): void {
    const { reader } = this;
    let at = 0;
    while (at < bytes.length) {
      const length = reader.read(bytes, at);
      if (reader.code === TRUNCATED && !isLast) break;
      this.visit(reader, bytes, at, length, this.offset + at);
      at += length;
    }
    this.offset += at;
    this.carried = copyOf(bytes.subarray(at));
  }
}
