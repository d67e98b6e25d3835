import { CHUNK_SIZE } from '../../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START } from '../../bytes/kernel';
import { isShifting } from '../../encodings/catalogue';
import { KIB } from '../../numbers';
import wasm from './lines.kernel.ts?wasm';
import { MAX_GROWTH, type RunText } from './run-text';
import { MAX_RUNS, RUN_FIELDS, type RunBatch } from './runs';
import { transcodingTable } from './tables';

const createKernel = defineKernel<{
  writeHead(run: number, out: number): number;
  writeLines(
    run: number,
    runsEnd: number,
    bytes: number,
    origin: number,
    out: number,
    outEnd: number,
  ): number;
  outputEnd(): number;
}>(wasm);

/** A table is built only once it has been missed this often. */
const LINES_PER_TABLE = 1000;
const LF = 0x0a;
const FIELD_SIZE = Float64Array.BYTES_PER_ELEMENT;
const LABEL_SIZE = 32;
const SLACK = KIB;
const LABELS = KERNEL_HEAP_START;
const AS_IT_STANDS = 0xff;
const TABLES = 2 * KERNEL_HEAP_START;
const TABLE_SIZE = 256 * KIB;
/** A code page and both byte orders. */
const MAX_TABLES = 3;
const BYTES = TABLES + MAX_TABLES * TABLE_SIZE;
const RUNS = BYTES + CHUNK_SIZE + SLACK;
const OUTPUT = RUNS + MAX_RUNS * RUN_FIELDS * FIELD_SIZE;
const OUTPUT_END = OUTPUT + 2 * CHUNK_SIZE;

/** A line a string: its decimal offset, its encoding and its text, with tabs between. */
export async function* linesOf(batches: AsyncIterable<RunBatch>, text: RunText): AsyncGenerator<Uint8Array> {
  const lines = new LineBuffer(text);
  for await (const batch of batches) {
    lines.load(batch);
    for (let index = 0; index < batch.runs.length;) {
      index = lines.addLines(batch, index);
      yield lines.take();
      if (index === batch.runs.length || text.isAtHand(batch, index)) continue;
      lines.addHead(index);
      yield lines.take();
      yield* text.pieces(batch, index);
      lines.endLine();
      yield lines.take();
      index += RUN_FIELDS;
    }
  }
}

class LineBuffer {
  private readonly kernel = createKernel(OUTPUT_END + SLACK - KERNEL_HEAP_START);
  private readonly runs = new Float64Array(this.kernel.memory.buffer, RUNS, MAX_RUNS * RUN_FIELDS);
  private hasLabels = false;
  private tableCount = 0;
  private slowLines = 0;
  private out = OUTPUT;

  constructor(private readonly text: RunText) {}

  load({ runs, readings, bytes }: RunBatch): void {
    const { memory } = this.kernel;
    if (runs.length === 0) return;
    this.runs.set(runs);
    memory.set(bytes, BYTES);
    if (this.hasLabels) return;
    this.hasLabels = true;
    readings.forEach(({ encoding, isUtf8 }, index) => {
      const label = Buffer.from(`\t${encoding}\t`);
      memory.set(label, LABELS + index * LABEL_SIZE);
      memory.set([label.length, isUtf8 ? AS_IT_STANDS : 0], LABELS + (index + 1) * LABEL_SIZE - 2);
    });
  }

  /** Adds lines while they fit and their text is at hand, and gives the index it got to. */
  addLines(batch: RunBatch, index: number): number {
    const { runs, offset } = batch;
    const { exports, memory } = this.kernel;
    for (; ; index += RUN_FIELDS) {
      const next = exports.writeLines(
        addressOf(index),
        addressOf(runs.length),
        BYTES,
        offset,
        this.out,
        OUTPUT_END,
      );
      index = (next - RUNS) / FIELD_SIZE;
      this.out = exports.outputEnd();
      if (index === runs.length || !this.text.isAtHand(batch, index)) return index;
      if (this.out + MAX_GROWTH * (runs[index + 1]! - runs[index]!) > OUTPUT_END) return index;
      this.addHead(index);
      this.out = this.text.write(batch, index, memory, this.out);
      this.endLine();
      if (++this.slowLines % LINES_PER_TABLE === 0) this.addTable(batch, runs[index + 2]!);
    }
  }

  private addTable({ readings }: RunBatch, reading: number): void {
    const { memory } = this.kernel;
    const { encoding } = readings[reading]!;
    const method = LABELS + (reading + 1) * LABEL_SIZE - 1;
    if (memory[method] !== 0 || isShifting(encoding)) return;
    memory.set(transcodingTable(encoding), TABLES + this.tableCount * TABLE_SIZE);
    memory[method] = ++this.tableCount;
  }

  addHead(index: number): void {
    this.out = this.kernel.exports.writeHead(addressOf(index), this.out);
  }

  endLine(): void {
    this.kernel.memory[this.out++] = LF;
  }

  take(): Uint8Array {
    const taken = this.kernel.memory.subarray(OUTPUT, this.out);
    this.out = OUTPUT;
    return taken;
  }
}

function addressOf(index: number): number {
  return RUNS + FIELD_SIZE * index;
}
