import { CHUNK_SIZE, piecesOf, type Chunks } from './chunks';
import wasm from './digits.kernel.ts?wasm';
import { defineKernel, KERNEL_HEAP_START } from './kernel';

/** `url` also leaves out the padding. */
export type Base64Alphabet = 'standard' | 'url';

interface DigitsKernel {
  toHex(input: number, length: number, output: number): void;
  toBase64(input: number, length: number, output: number, digit62: number, digit63: number): void;
}

const OVERRUN = 64;
const INPUT = KERNEL_HEAP_START;
const OUTPUT = INPUT + CHUNK_SIZE + OVERRUN;
const HEAP_SIZE = 3 * CHUNK_SIZE + 2 * OVERRUN;
const PADDING = 0x3d;

const createKernel = defineKernel<DigitsKernel>(wasm);

export async function* toHexDigits(input: Chunks): AsyncGenerator<Uint8Array> {
  const { exports, memory } = createKernel(HEAP_SIZE);
  for await (const chunk of input) {
    for (const piece of piecesOf(chunk)) {
      memory.set(piece, INPUT);
      exports.toHex(INPUT, piece.length, OUTPUT);
      yield memory.subarray(OUTPUT, OUTPUT + 2 * piece.length);
    }
  }
}

export async function* toBase64Digits(input: Chunks, alphabet: Base64Alphabet): AsyncGenerator<Uint8Array> {
  const { exports, memory } = createKernel(HEAP_SIZE);
  const lastDigits = alphabet === 'url' ? '-_' : '+/';
  const encode = (length: number): void =>
    exports.toBase64(INPUT, length, OUTPUT, lastDigits.charCodeAt(0), lastDigits.charCodeAt(1));

  let carried = 0;
  for await (const chunk of input) {
    for (const piece of piecesOf(chunk)) {
      memory.set(piece, INPUT + carried);
      const length = carried + piece.length;
      carried = length % 3;
      encode(length - carried);
      memory.copyWithin(INPUT, INPUT + length - carried, INPUT + length);
      yield memory.subarray(OUTPUT, OUTPUT + ((length - carried) / 3) * 4);
    }
  }
  if (carried === 0) return;
  memory.fill(0, INPUT + carried, INPUT + 3);
  encode(3);
  memory.fill(PADDING, OUTPUT + carried + 1, OUTPUT + 4);
  yield memory.subarray(OUTPUT, OUTPUT + (alphabet === 'url' ? carried + 1 : 4));
}
