import { KIB } from '../numbers';
import { chunksInto, type Chunks } from './chunks';
import wasm from './digits.kernel.ts?wasm';
import { defineKernel, KERNEL_HEAP_START } from './kernel';

/** `url` also leaves out the padding. */
export type Base64Alphabet = 'standard' | 'url';

interface DigitsKernel {
  toHex(input: number, length: number, output: number): void;
  toBase64(input: number, length: number, output: number, digit62: number, digit63: number): void;
}

/** Twice the usual chunk: the kernel is so fast that system calls would otherwise be a fifth of the time. */
const BLOCK_SIZE = 512 * KIB;
const OVERRUN = 128;
/** Bytes carried over from the last chunk go just below this. */
const INPUT = KERNEL_HEAP_START + OVERRUN;
const OUTPUT = INPUT + BLOCK_SIZE + OVERRUN;
const HEAP_SIZE = 3 * BLOCK_SIZE + 3 * OVERRUN;
const PADDING = 0x3d;

const createKernel = defineKernel<DigitsKernel>(wasm);

export async function* toHexDigits(input: Chunks): AsyncGenerator<Uint8Array> {
  const { exports, memory } = createKernel(HEAP_SIZE);
  for await (const length of chunksInto(input, memory.subarray(INPUT, INPUT + BLOCK_SIZE))) {
    exports.toHex(INPUT, length, OUTPUT);
    yield memory.subarray(OUTPUT, OUTPUT + 2 * length);
  }
}

export async function* toBase64Digits(input: Chunks, alphabet: Base64Alphabet): AsyncGenerator<Uint8Array> {
  const { exports, memory } = createKernel(HEAP_SIZE);
  const lastDigits = alphabet === 'url' ? '-_' : '+/';
  const encode = (start: number, length: number): void =>
    exports.toBase64(start, length, OUTPUT, lastDigits.charCodeAt(0), lastDigits.charCodeAt(1));

  let carried = 0;
  for await (const length of chunksInto(input, memory.subarray(INPUT, INPUT + BLOCK_SIZE))) {
    const triples = Math.floor((carried + length) / 3);
    encode(INPUT - carried, 3 * triples);
    carried = (carried + length) % 3;
    memory.copyWithin(INPUT - carried, INPUT + length - carried, INPUT + length);
    yield memory.subarray(OUTPUT, OUTPUT + 4 * triples);
  }
  if (carried === 0) return;
  memory.fill(0, INPUT, INPUT + 2);
  encode(INPUT - carried, 3);
  memory.fill(PADDING, OUTPUT + carried + 1, OUTPUT + 4);
  yield memory.subarray(OUTPUT, OUTPUT + (alphabet === 'url' ? carried + 1 : 4));
}
