import { CHUNK_SIZE } from '../../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START } from '../../bytes/kernel';
import { ENCODINGS, type EncodingName } from '../catalogue';
import { createWriter } from '../codecs';
import { MAX_WRITTEN } from '../codecs/codec';
import { writeUtf8 } from '../codecs/utf8';
import { isSurrogate } from '../codecs/wide';
import { HKSCS_SEQUENCES, multiByteTable } from '../tables/multi-byte';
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
const INPUT = TABLE + 4 * 0x10000;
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

  /** Sets table entries to what `write` puts at the position it is given, where that is one to three bytes. */
  fillTable(count: number, write: (index: number, target: Uint8Array, at: number) => number): this {
    const { memory } = this.kernel;
    for (let index = 0, at = TABLE; index < count; index++, at += 4) {
      const length = write(index, memory, at) - at;
      if (length >= 1 && length <= 3) memory[at + 3] = length;
      else if (length > 3) memory.fill(0, at, at + MAX_WRITTEN);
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

function writeIfValid(codePoint: number, target: Uint8Array, at: number): number {
  return codePoint < 0 || isSurrogate(codePoint) ? -1 : writeUtf8(codePoint, target, at);
}

export function tunedDecoder(encoding: EncodingName, bigEndian: boolean): TunedLoop | null {
  switch (ENCODINGS[encoding].family) {
    case 'utf-8':
      return new TunedLoop('copyUtf8');
    case 'utf-16':
      return new TunedLoop('decodeUtf16', bigEndian).fillTable(0x10000, (unit, target, at) =>
        writeIfValid(bigEndian ? ((unit & 0xff) << 8) | (unit >> 8) : unit, target, at),
      );
    case 'single-byte': {
      const table = singleByteTable(encoding);
      return new TunedLoop('decodeSingleByte', keepsAscii(encoding)).fillTable(256, (byte, target, at) =>
        writeIfValid(table[byte]!, target, at),
      );
    }
    case 'multi-byte': {
      const { singles, pairs } = multiByteTable(encoding);
      const hasSequences = encoding === 'big5-hkscs';
      return new TunedLoop('decodeMultiByte').fillTable(0x10000, (code, target, at) =>
        hasSequences && HKSCS_SEQUENCES.has(code)
          ? -1
          : writeIfValid((code < 256 ? singles : pairs)[code]!, target, at),
      );
    }
    default:
      return null;
  }
}

export function tunedEncoder(encoding: EncodingName): TunedLoop | null {
  const writer = createWriter(encoding);
  // A table cannot follow a writer's state, and has no room for four bytes.
  if (writer.finish || ENCODINGS[encoding].family === 'utf-32') return null;
  return new TunedLoop('encodeByTable', keepsAscii(encoding)).fillTable(0xffff, writer.write);
}
