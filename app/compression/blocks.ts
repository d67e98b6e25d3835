import { defineKernel, KERNEL_HEAP_START } from '../bytes/kernel';
import { KIB } from '../numbers';
import wasm from './blocks.kernel.ts?wasm';

type Decode = (input: number, end: number, output: number, limit: number, window: number) => number;

interface BlockKernel {
  lz4: Decode;
  snappy: Decode;
  inputAt: { value: number };
  outputAt: { value: number };
}

export interface DecodedBlock {
  /** Borrowed. Of a block that is not sound, what came before the fault. */
  output: Uint8Array;
  isSound: boolean;
  /** The index in the input where decoding stopped. */
  stop: number;
}

const HISTORY_SIZE = 64 * KIB;
const OVERRUN = 64;
const OUTPUT = KERNEL_HEAP_START + HISTORY_SIZE;
const createKernel = defineKernel<BlockKernel>(wasm);

/** Decodes LZ4 or Snappy blocks that give at most `capacity` bytes. */
export class BlockDecoder {
  /** Where the caller puts a block. Neither format can need more room. */
  readonly input: Uint8Array;
  private readonly kernel: BlockKernel;
  private readonly memory: Uint8Array;
  private history = 0;

  constructor(
    private readonly format: 'lz4' | 'snappy',
    readonly capacity: number,
  ) {
    const inputSize = capacity + Math.ceil(capacity / 5) + OVERRUN;
    const { exports, memory } = createKernel(HISTORY_SIZE + capacity + inputSize + 2 * OVERRUN);
    [this.kernel, this.memory] = [exports, memory];
    this.input = memory.subarray(OUTPUT + capacity + OVERRUN).subarray(0, inputSize);
  }

  /** `block` is a part of `input`. */
  decode(block: Uint8Array, limit = this.capacity): DecodedBlock {
    const { kernel, memory, history } = this;
    const start = block.byteOffset;
    const isSound = !!kernel[this.format](
      start,
      start + block.length,
      OUTPUT,
      OUTPUT + limit,
      OUTPUT - history,
    );
    return {
      output: memory.subarray(OUTPUT, kernel.outputAt.value),
      isSound,
      stop: kernel.inputAt.value - start,
    };
  }

  /** Lets later blocks copy from this output. */
  remember(output: Uint8Array): void {
    const tail = output.subarray(-HISTORY_SIZE);
    this.memory.copyWithin(KERNEL_HEAP_START, KERNEL_HEAP_START + tail.length, OUTPUT);
    this.memory.set(tail, OUTPUT - tail.length);
    this.history = Math.min(HISTORY_SIZE, this.history + tail.length);
  }

  forget(): void {
    this.history = 0;
  }
}
