import type { Chunks } from '../bytes/chunks';
import { bomOf, impliesBom, type EncodingName } from './catalogue';
import { createWriter } from './codecs';
import { MAX_WRITTEN, type CharacterWriter } from './codecs/codec';
import { Utf8Reader, wholeUtf8Length } from './codecs/utf8';
import { unmappableError, type FaultPolicy } from './faults';
import { countLineFeeds } from './tuned/lines';
import { BLOCK_SIZE, MIN_TUNED_SIZE, tunedEncoder, type TunedLoop } from './tuned/loops';

const QUESTION_MARK = 0x3f;

export interface EncoderOptions {
  /** `fail` unless given. Its error counts offsets in the text's UTF-8. */
  onError?: FaultPolicy;
  /** Told of each character that is replaced or skipped, and where it is in the piece given to `write`. */
  onFault?: (codePoint: number, index: number) => void;
  /** Whether to begin with the encoding's BOM. Unless given, only `utf-16` and `utf-32` do. */
  bom?: boolean;
}

/** Turns text, as pieces of valid UTF-8 that never split a character, into borrowed chunks of bytes. */
export class Encoder {
  /** The characters replaced or skipped so far. */
  faults = 0;
  private readonly policy: FaultPolicy;
  private readonly reader = new Utf8Reader();
  private readonly writer: CharacterWriter;
  private tuned: TunedLoop | null | undefined;
  private bom: Uint8Array | null;
  private offset = 0;
  private line = 1;

  constructor(
    readonly encoding: EncodingName,
    private readonly options: EncoderOptions = {},
  ) {
    this.policy = options.onError ?? 'fail';
    this.writer = createWriter(encoding);
    this.bom = (options.bom ?? impliesBom(encoding)) ? bomOf(encoding) : null;
  }

  *write(text: Uint8Array): Generator<Uint8Array> {
    yield* this.begin();
    if (this.encoding === 'utf-8') return yield text;
    for (let start = 0; start < text.length;) {
      const slice = text.subarray(start, start + BLOCK_SIZE);
      const block = slice.length < BLOCK_SIZE ? slice : slice.subarray(0, wholeUtf8Length(slice));
      yield this.encodeBlock(block, start);
      start += block.length;
      this.offset += block.length;
      if (this.policy === 'fail') this.line += countLineFeeds(block);
    }
  }

  *end(): Generator<Uint8Array> {
    yield* this.begin();
    const bytes = new Uint8Array(MAX_WRITTEN);
    const length = this.writer.finish?.(bytes, 0);
    if (length) yield bytes.subarray(0, length);
  }

  async *stream(text: Chunks): AsyncGenerator<Uint8Array> {
    for await (const piece of text) yield* this.write(piece);
    yield* this.end();
  }

  private *begin(): Generator<Uint8Array> {
    if (this.bom) yield this.bom;
    this.bom = null;
  }

  private encodeBlock(block: Uint8Array, start: number): Uint8Array {
    const { reader, writer } = this;
    if (this.tuned === undefined && block.length >= MIN_TUNED_SIZE) this.tuned = tunedEncoder(this.encoding);
    const { tuned } = this;
    tuned?.load(block);
    const bytes = tuned?.output ?? new Uint8Array(4 * block.length + 2 * MAX_WRITTEN);
    let out = writer.begin?.(bytes, 0) ?? 0;
    for (let at = 0; at < block.length;) {
      const length = reader.read(block, at);
      const next = writer.write(reader.code, bytes, out);
      if (next >= 0) {
        if (reader.code < 0xffff) tuned?.learn(reader.code, bytes, out, next);
        out = next;
      } else {
        this.reportFault(block, at, start);
        if (this.policy === 'replace') out = writer.write(QUESTION_MARK, bytes, out);
      }
      at += length;
      if (tuned && next >= 0) {
        at = tuned.run(at, out);
        out = tuned.written;
      }
    }
    return bytes.subarray(0, out);
  }

  private reportFault(block: Uint8Array, at: number, start: number): void {
    if (this.policy === 'fail') {
      const line = this.line + countLineFeeds(block.subarray(0, at));
      throw unmappableError(this.encoding, this.reader.code, { offset: this.offset + at, line });
    }
    this.faults++;
    this.options.onFault?.(this.reader.code, start + at);
  }
}
