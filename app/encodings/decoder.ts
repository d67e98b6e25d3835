import { isUtf8 } from 'node:buffer';
import { copyOf, type Chunks } from '../bytes/chunks';
import type { ByteRange } from '../bytes/source';
import { isShifting, type EncodingName } from './catalogue';
import { createReader } from './codecs';
import { MAX_READ, type CharacterReader } from './codecs/codec';
import { utf8SizeOf, wholeUtf8Length, writeUtf8 } from './codecs/utf8';
import { BYTE_ORDER } from './codecs/wide';
import { invalidBytesError, truncatedError, type FaultPolicy } from './faults';
import { ESCAPE, TRUNCATED } from './marks';
import { countLineFeeds } from './tuned/lines';
import { BLOCK_SIZE, MIN_TUNED_SIZE, tunedDecoder, type TunedLoop } from './tuned/loops';

const REPLACEMENT_CHARACTER = 0xfffd;
const MAX_CARRIED = MAX_READ - 1;
const NOTHING: Uint8Array = new Uint8Array(0);

export interface DecodeFault extends ByteRange {
  /** The data ends inside this character. */
  truncated: boolean;
  /** Where it falls in the piece of text that is being made. */
  index: number;
}

export interface DecoderOptions {
  /** `fail` unless given. */
  onError?: FaultPolicy;
  /** Told of each fault that is replaced or skipped. */
  onFault?: (fault: DecodeFault) => void;
}

/**
 * Turns bytes into text, which travels as borrowed pieces of valid UTF-8 that never split a character.
 * A BOM comes out as U+FEFF, except that `utf-16` and `utf-32` take theirs.
 */
export class Decoder {
  /** The sequences replaced or skipped so far. */
  faults = 0;
  private readonly policy: FaultPolicy;
  private readonly reader: CharacterReader;
  private tuned: TunedLoop | null | undefined;
  private carried = NOTHING;
  private joined = NOTHING;
  private block = NOTHING;
  private blockOffset = 0;
  private nextOffset = 0;
  private text = NOTHING;
  private linesBefore = 0;
  private linesInPiece = 0;
  /** Follows behind `reader` to answer `rangeAt`. */
  private readonly cursor: { reader: CharacterReader; startState: number; at: number; index: number };
  private passedThrough = false;

  constructor(
    readonly encoding: EncodingName,
    private readonly options: DecoderOptions = {},
  ) {
    this.policy = options.onError ?? 'fail';
    this.reader = createReader(encoding);
    this.cursor = { reader: createReader(encoding), startState: 0, at: 0, index: 0 };
  }

  *write(chunk: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at < chunk.length; at += BLOCK_SIZE) {
      const text = this.decodeBlock(this.afterCarried(chunk.subarray(at, at + BLOCK_SIZE)), false);
      if (text.length > 0) yield text;
    }
  }

  *end(): Generator<Uint8Array> {
    const text = this.decodeBlock(this.carried, true);
    if (text.length > 0) yield text;
  }

  async *stream(chunks: Chunks): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) yield* this.write(chunk);
    yield* this.end();
  }

  /** How many bytes of the input have become text. */
  get consumed(): number {
    return this.nextOffset;
  }

  /** Whether an escape sequence has left a state other than the one a text starts in. */
  get isShifted(): boolean {
    return isShifting(this.encoding) && this.reader.state !== 0;
  }

  /** The line, from 1, of a position in the latest piece of text. */
  lineAt(index: number): number {
    return 1 + this.linesBefore + countLineFeeds(this.text.subarray(0, index));
  }

  /** The input bytes of the character at a position in the latest piece of text. Quick when asked in rising order. */
  rangeAt(index: number): ByteRange {
    const { cursor, block } = this;
    const { reader } = cursor;
    if (this.passedThrough) cursor.at = cursor.index = index;
    if (index < cursor.index) this.rewindCursor();
    for (;;) {
      const length = reader.read(block, cursor.at);
      const next = cursor.index + this.textSizeOf(reader);
      if (next > index) return { offset: this.blockOffset + cursor.at, length };
      cursor.at += length;
      cursor.index = next;
    }
  }

  private textSizeOf({ code, mark }: CharacterReader): number {
    if (code >= 0) return utf8SizeOf(code) + (mark ? utf8SizeOf(mark) : 0);
    return code === ESCAPE || this.policy === 'skip' ? 0 : utf8SizeOf(REPLACEMENT_CHARACTER);
  }

  private rewindCursor(): void {
    this.cursor.at = this.cursor.index = 0;
    this.cursor.reader.state = this.cursor.startState;
  }

  private afterCarried(bytes: Uint8Array): Uint8Array {
    if (this.carried.length === 0) return bytes;
    if (this.joined.length < bytes.length + MAX_CARRIED)
      this.joined = new Uint8Array(bytes.length + MAX_CARRIED);
    this.joined.set(this.carried);
    this.joined.set(bytes, this.carried.length);
    return this.joined.subarray(0, this.carried.length + bytes.length);
  }

  private decodeBlock(block: Uint8Array, isLast: boolean): Uint8Array {
    this.block = block;
    this.blockOffset = this.nextOffset;
    this.linesBefore += this.linesInPiece;
    this.cursor.startState = this.reader.state;
    this.rewindCursor();

    const whole = this.encoding === 'utf-8' && !isLast ? block.subarray(0, wholeUtf8Length(block)) : null;
    this.passedThrough = whole !== null && isUtf8(whole);
    if (this.passedThrough) this.text = whole!;
    const taken = this.passedThrough ? this.text.length : this.convert(block, isLast);

    this.carried = taken < block.length ? copyOf(block.subarray(taken)) : NOTHING;
    this.nextOffset += taken;
    // Counted now, because the piece may be overwritten before the next one is asked for.
    this.linesInPiece = countLineFeeds(this.text);
    return this.text;
  }

  /** Sets `text`, and gives the number of bytes taken. */
  private convert(block: Uint8Array, isLast: boolean): number {
    const { reader } = this;
    const tuned = this.tunedFor(block);
    tuned?.load(block);
    const text = (this.text = tuned?.output ?? new Uint8Array(3 * block.length));
    let at = 0;
    let out = 0;
    while (at < block.length) {
      const length = reader.read(block, at);
      if (reader.code >= 0) {
        out = writeUtf8(reader.code, text, out);
        if (reader.mark) out = writeUtf8(reader.mark, text, out);
      } else if (reader.code === TRUNCATED && !isLast) {
        break;
      } else if (reader.code !== ESCAPE) {
        out = this.handleFault(at, length, out);
      }
      at += length;
      if (tuned && reader.code >= 0) {
        at = tuned.run(at, out);
        out = tuned.written;
      }
    }
    this.text = text.subarray(0, out);
    return at;
  }

  private tunedFor(block: Uint8Array): TunedLoop | null {
    if (this.tuned !== undefined || block.length < MIN_TUNED_SIZE) return this.tuned ?? null;
    // Reading the first character settles the byte order, if nothing has yet.
    const probe = createReader(this.encoding);
    probe.state = this.reader.state;
    probe.read(block, 0);
    return (this.tuned = tunedDecoder(this.encoding, probe.state === BYTE_ORDER.big));
  }

  private handleFault(at: number, length: number, index: number): number {
    const offset = this.blockOffset + at;
    const truncated = this.reader.code === TRUNCATED;
    if (this.policy === 'fail') {
      const describe = truncated ? truncatedError : invalidBytesError;
      throw describe(this.encoding, this.block.subarray(at, at + length), {
        offset,
        line: this.lineAt(index),
      });
    }
    this.faults++;
    this.options.onFault?.({ offset, length, truncated, index });
    return this.policy === 'replace' ? writeUtf8(REPLACEMENT_CHARACTER, this.text, index) : index;
  }
}
