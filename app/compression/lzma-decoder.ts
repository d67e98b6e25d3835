import { CHUNK_SIZE } from '../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START as INPUT } from '../bytes/kernel';
import { KIB } from '../numbers';
import { Damage } from './damage';
import type { Feed } from './feed';
import wasm from './lzma.kernel.ts?wasm';

interface LzmaKernel extends Record<'inputAt' | 'position' | 'code' | 'pending', { value: number }> {
  resetWindow(start: number, size: number): void;
  wrapIfFull(): void;
  resetModel(literals: number, lc: number, lp: number, pb: number): void;
  startRange(code: number): void;
  decode(input: number, pause: number, end: number, limit: number): number;
}

const [PAUSED, END_MARK, OUT_OF_INPUT] = [0, 1, 2];
const INPUT_SIZE = 64 * KIB;
/** No symbol takes more input than this. */
const MARGIN = 64;
const LITERALS = INPUT + INPUT_SIZE + MARGIN;
/** After the largest model that any settings give. */
const WINDOW = LITERALS + (0x600 << 12);
const MIN_WINDOW = 4 * KIB;
const createKernel = defineKernel<LzmaKernel>(wasm);

export const INVALID_CODE = 'a code is invalid';

/** The byte that holds `lc`, `lp` and `pb` is below this. */
export const SETTINGS_COUNT = 9 * 5 * 5;

export class LzmaDecoder {
  private readonly kernel: LzmaKernel;
  private readonly memory: Uint8Array;
  private readonly ringSize: number;

  constructor(readonly windowSize: number) {
    this.ringSize = 16 * Math.ceil(Math.max(MIN_WINDOW, windowSize) / 16);
    const { exports, memory } = createKernel(WINDOW - INPUT + this.ringSize);
    [this.kernel, this.memory] = [exports, memory];
    this.resetWindow();
  }

  resetWindow(): void {
    this.kernel.resetWindow(WINDOW, this.ringSize);
  }

  resetModel(settings: number): void {
    this.kernel.resetModel(LITERALS, settings % 9, Math.floor(settings / 9) % 5, Math.floor(settings / 45));
  }

  async start(feed: Feed): Promise<void> {
    const bytes = await feed.take(5);
    if (bytes[0] !== 0) throw new Damage('damaged', feed.offset - 5, INVALID_CODE);
    this.kernel.startRange(bytes.readUInt32BE(1));
  }

  /** Whether an encoder could have stopped here. It is all the check that LZMA has. */
  get isAtRest(): boolean {
    return this.kernel.code.value === 0 && this.kernel.pending.value === 0;
  }

  /** Gives `size` bytes, or fewer if it meets the end mark, and says whether it did. */
  async *decode(feed: Feed, size: number): AsyncGenerator<Uint8Array, boolean> {
    const { kernel, memory } = this;
    while (size > 0) {
      const input = (await feed.look(2 * MARGIN)).subarray(0, INPUT_SIZE);
      memory.set(input, INPUT);
      const end = INPUT + input.length;
      const { from, limit } = this.room(size);
      const status = kernel.decode(INPUT, input.length < 2 * MARGIN ? end : end - MARGIN, end, limit);
      feed.consume(Math.min(end, kernel.inputAt.value) - INPUT);
      size -= kernel.position.value - from;
      yield memory.subarray(WINDOW + from, WINDOW + kernel.position.value);
      if (status === OUT_OF_INPUT) throw new Damage('truncated', feed.offset);
      if (status === END_MARK && kernel.code.value === 0) return true;
      if (status !== PAUSED) throw new Damage('damaged', feed.offset - 1, INVALID_CODE);
    }
    return false;
  }

  /** Passes on bytes that were not compressed. Later matches may copy from them. */
  async *passStored(feed: Feed, size: number): AsyncGenerator<Uint8Array> {
    while (size > 0) {
      const { from, limit } = this.room(size);
      const count = await feed.fill(this.memory.subarray(WINDOW + from, WINDOW + limit));
      if (count === 0) throw new Damage('truncated', feed.offset);
      this.kernel.position.value += count;
      size -= count;
      yield this.memory.subarray(WINDOW + from, WINDOW + from + count);
    }
  }

  private room(size: number): { from: number; limit: number } {
    this.kernel.wrapIfFull();
    const from = this.kernel.position.value;
    return { from, limit: Math.min(this.ringSize, from + Math.min(size, CHUNK_SIZE)) };
  }
}
