import { defineKernel, KERNEL_HEAP_START, type KernelInstance } from '../../bytes/kernel';
import { KIB } from '../../numbers';
import wasm from './lines.kernel.ts?wasm';

interface Exports {
  countLineFeeds(at: number, end: number): number;
}

const SLICE_SIZE = 16 * KIB;
const createKernel = defineKernel<Exports>(wasm);
let kernel: KernelInstance<Exports> | undefined;

export function countLineFeeds(text: Uint8Array): number {
  const { exports, memory } = (kernel ??= createKernel(SLICE_SIZE));
  let count = 0;
  for (let at = 0; at < text.length; at += SLICE_SIZE) {
    const slice = text.subarray(at, at + SLICE_SIZE);
    memory.set(slice, KERNEL_HEAP_START);
    count += exports.countLineFeeds(KERNEL_HEAP_START, KERNEL_HEAP_START + slice.length);
  }
  return count;
}
