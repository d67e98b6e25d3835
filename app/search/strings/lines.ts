import { CHUNK_SIZE } from '../../bytes/chunks';
import { MAX_GROWTH, type RunText } from './run-text';
import { RUN_FIELDS, type RunBatch } from './runs';

const LF = 0x0a;
const MAX_HEAD_SIZE = 64;
/** The last four digits of an offset are looked up, and those before them seldom change. */
const LOW_RANGE = 10_000;

/** A line a string: its decimal offset, its encoding and its text, with tabs between. */
export async function* linesOf(batches: AsyncIterable<RunBatch>, text: RunText): AsyncGenerator<Uint8Array> {
  const lines = new LineBuffer(text);
  for await (const batch of batches) {
    for (let index = 0; index < batch.runs.length;) {
      index = lines.addLines(batch, index);
      if (index < batch.runs.length && !text.isAtHand(batch, index)) {
        lines.addHead(batch, index);
        yield lines.take();
        yield* text.pieces(batch, index);
        lines.endLine();
        index += RUN_FIELDS;
      }
      yield lines.take();
    }
  }
}

class LineBuffer {
  private readonly bytes = new Uint8Array(2 * CHUNK_SIZE);
  private readonly labels: Uint8Array[] = [];
  private size = 0;
  private base = 0;
  private baseDigits: Uint8Array = new Uint8Array(0);

  constructor(private readonly text: RunText) {}

  /** Adds lines while they fit and their text is at hand, and gives the index it got to. */
  addLines(batch: RunBatch, index: number): number {
    const { runs } = batch;
    for (; index < runs.length && this.text.isAtHand(batch, index); index += RUN_FIELDS) {
      if (this.size + 2 * MAX_HEAD_SIZE + MAX_GROWTH * (runs[index + 1]! - runs[index]!) > this.bytes.length)
        break;
      this.addHead(batch, index);
      this.size = this.text.write(batch, index, this.bytes, this.size);
      this.endLine();
    }
    return index;
  }

  addHead({ runs, readings }: RunBatch, index: number): void {
    this.addOffset(runs[index]!);
    const reading = runs[index + 2]! | 0;
    this.add((this.labels[reading] ??= Buffer.from(`\t${readings[reading]!.encoding}\t`)));
  }

  endLine(): void {
    this.bytes[this.size++] = LF;
  }

  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.size);
    this.size = 0;
    return taken;
  }

  private addOffset(offset: number): void {
    if (offset < LOW_RANGE) return this.add(Buffer.from(String(offset)));
    if (offset - this.base >= LOW_RANGE) {
      this.base = offset - (offset % LOW_RANGE);
      this.baseDigits = Buffer.from(String(this.base));
    }
    this.add(this.baseDigits);
    for (let rest = (offset - this.base) | 0, at = this.size - 1; rest > 0; rest = (rest / 10) | 0) {
      this.bytes[at--] = 0x30 + (rest % 10);
    }
  }

  private add(part: Uint8Array): void {
    const { bytes, size } = this;
    for (let at = 0; at < part.length; at++) bytes[size + at] = part[at]!;
    this.size = size + part.length;
  }
}
