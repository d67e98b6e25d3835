import { defineKernel, KERNEL_HEAP_START, type KernelInstance } from '../bytes/kernel';
import { KIB } from '../numbers';
import wasm from './text.kernel.ts?wasm';

interface Exports {
  countLineEnds(at: number, end: number, counts: number): void;
}

const SLICE_SIZE = 32 * KIB;
const PADDING = 32;
const SPACE = 0x20;
const COUNTS = KERNEL_HEAP_START;
const TEXT = COUNTS + 16;

const createKernel = defineKernel<Exports>(wasm);
let shared: KernelInstance<Exports> | undefined;

/** Puts part of `text` in the kernel's memory. */
function load(text: Uint8Array, start: number, length: number): KernelInstance<Exports> {
  const kernel = (shared ??= createKernel(16 + SLICE_SIZE + 2 * PADDING));
  const slice = text.subarray(start, start + length);
  kernel.memory.set(slice, TEXT);
  kernel.memory.fill(SPACE, TEXT + slice.length, TEXT + slice.length + PADDING);
  return kernel;
}

export interface LineEndCounts {
  lf: number;
  crlf: number;
  cr: number;
}

export function countLineEnds(text: Uint8Array): LineEndCounts {
  const total = { lf: 0, crlf: 0, cr: 0 };
  for (let start = 0; start < text.length; start += SLICE_SIZE) {
    // One byte more, to see a CRLF that straddles two slices.
    const { exports, memory } = load(text, start, SLICE_SIZE + 1);
    exports.countLineEnds(TEXT, TEXT + Math.min(SLICE_SIZE, text.length - start), COUNTS);
    const [lf, cr, crlf] = new Int32Array(memory.buffer, COUNTS, 3);
    total.lf += lf! - crlf!;
    total.cr += cr! - crlf!;
    total.crlf += crlf!;
  }
  return total;
}
