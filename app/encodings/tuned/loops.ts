import { CHUNK_SIZE } from '../../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START } from '../../bytes/kernel';
import { ENCODINGS, type EncodingName } from '../catalogue';
import { createWriter } from '../codecs';
import { writeUtf8 } from '../codecs/utf8';
import { INVALID } from '../marks';
import { HKSCS_SEQUENCES } from '../tables/codes';
import { multiByteTable } from '../tables/multi-byte';
import { keepsAscii, singleByteTable } from '../tables/single-byte';
import wasm from './transcode.kernel.ts?wasm';

type TableLoop = (at: number, end: number, out: number, table: number, flag: boolean) => number;
type LoopName = 'decodeSingleByte' | 'decodeMultiByte' | 'decodeUtf16' | 'copyUtf8' | 'encodeByTable';

const createKernel = defineKernel<Record<LoopName, TableLoop> & { written(): number }>(wasm);

/** The most that is converted at once. */
export const BLOCK_SIZE = CHUNK_SIZE / 2;
/** Below this, setting up a tuned loop costs more than it saves. */
export const MIN_TUNED_SIZE = 4096;

const SLACK = 128;
const TABLE = KERNEL_HEAP_START;
/** The largest table is that of a single-byte page: its bytes, then its pairs. */
const INPUT = TABLE + 4 * 0x100 + 8 * 0x10000;
const OUTPUT = INPUT + BLOCK_SIZE + SLACK;
const OUTPUT_SIZE = 4 * BLOCK_SIZE + SLACK;

/** Converts the common characters of a block, and leaves the rest to a `CharacterReader` or `CharacterWriter`. */
export class TunedLoop {
  readonly output: Uint8Array;
  /** Where the last `run` stopped writing. */
  written = 0;
  private readonly kernel = createKernel(OUTPUT + OUTPUT_SIZE - KERNEL_HEAP_START);
  private readonly loop: TableLoop;
  private end = INPUT;

  constructor(
    name: LoopName,
    private readonly flag = false,
  ) {
    this.loop = this.kernel.exports[name];
    this.output = this.kernel.memory.subarray(OUTPUT, OUTPUT + OUTPUT_SIZE);
  }

  /** Has the loop write these bytes for `index`, unless they are more than a table entry holds. */
  learn(index: number, bytes: Uint8Array, start: number, end: number): void {
    if (end - start > 3) return;
    const { memory } = this.kernel;
    const entry = TABLE + 4 * index;
    for (let at = start; at < end; at++) memory[entry + at - start] = bytes[at]!;
    memory[entry + 3] = ((end - start) << 6) | 1;
  }

  /** Has the loop write each index's character as UTF-8, and stop at one that is negative. */
  learnCharacters(count: number, codePointOf: (index: number) => number): this {
    for (let index = 0; index < count; index++) {
      const codePoint = codePointOf(index);
      if (codePoint >= 0) this.learn(index, this.output, 0, writeUtf8(codePoint, this.output, 0));
    }
    return this;
  }

  load(block: Uint8Array): void {
    this.kernel.memory.set(block, INPUT);
    this.end = INPUT + block.length;
  }

  /** Converts the loaded block from `at` into `output` from `out`, and gives where it stopped reading. */
  run(at: number, out: number): number {
    const stop = this.loop(INPUT + at, this.end, OUTPUT + out, TABLE, this.flag);
    this.written = this.kernel.exports.written() - OUTPUT;
    return stop - INPUT;
  }
}

export function tunedDecoder(encoding: EncodingName, bigEndian: boolean): TunedLoop | null {
  switch (ENCODINGS[encoding].family) {
    case 'utf-8':
      return new TunedLoop('copyUtf8');
    case 'utf-16':
      return new TunedLoop('decodeUtf16', bigEndian);
    case 'single-byte': {
      const table = singleByteTable(encoding);
      return new TunedLoop('decodeSingleByte', keepsAscii(encoding)).learnCharacters(
        256,
        (byte) => table[byte]!,
      );
    }
    case 'multi-byte': {
      const { singles, pairs } = multiByteTable(encoding);
      const hasSequences = encoding === 'big5-hkscs';
      return new TunedLoop('decodeMultiByte').learnCharacters(0x10000, (code) =>
        hasSequences && HKSCS_SEQUENCES.has(code) ? INVALID : (code < 256 ? singles : pairs)[code]!,
      );
    }
    default:
      return null;
  }
}

/** Its table starts empty: a text has few characters, and the encoder teaches it each at its first stop there. */
export function tunedEncoder(encoding: EncodingName): TunedLoop | null {
  // A table cannot follow a writer's state, and has no room for four bytes.
  if (createWriter(encoding).finish || ENCODINGS[encoding].family === 'utf-32') return null;
  return new TunedLoop('encodeByTable', keepsAscii(encoding));
}
