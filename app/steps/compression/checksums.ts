import { piecesOf } from '../../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START as HEAP } from '../../bytes/kernel';
import { KIB } from '../../numbers';
import wasm from './checksums.kernel.ts?wasm';

interface ChecksumKernel {
  prepareCrc(polynomial: bigint): void;
  addToCrc(at: number, end: number): void;
  finishCrc(): bigint;
  addStripes(at: number, end: number): void;
  finishXxHash(at: number, end: number, size: number): number;
}

export interface Checksum<Sum> {
  add(bytes: Uint8Array): void;
  /** Gives the sum, and starts anew. */
  finish(): Sum;
}

export const POLYNOMIALS = { crc32: 0xedb88320n, crc32c: 0x82f63b78n, crc64: 0xc96c5795d7870f42n };

/** Small enough to stay in the fastest cache between the copy and the sum. */
const PIECE_SIZE = 16 * KIB;
const STRIPE_SIZE = 16;
const createKernel = defineKernel<ChecksumKernel>(wasm);

export function createCrc(polynomial: bigint): Checksum<bigint> {
  const { exports: kernel, memory } = createKernel(PIECE_SIZE);
  kernel.prepareCrc(polynomial);
  return {
    add(bytes) {
      for (const piece of piecesOf(bytes, PIECE_SIZE)) {
        memory.set(piece, HEAP);
        kernel.addToCrc(HEAP, HEAP + piece.length);
      }
    },
    finish: () => BigInt.asUintN(64, kernel.finishCrc()),
  };
}

export function createXxHash(): Checksum<number> {
  const { exports: kernel, memory } = createKernel(PIECE_SIZE + STRIPE_SIZE);
  let size = 0;
  return {
    add(bytes) {
      for (const piece of piecesOf(bytes, PIECE_SIZE)) {
        memory.set(piece, HEAP + (size % STRIPE_SIZE));
        const end = HEAP + (size % STRIPE_SIZE) + piece.length;
        size += piece.length;
        const stripesEnd = end - (size % STRIPE_SIZE);
        kernel.addStripes(HEAP, stripesEnd);
        memory.copyWithin(HEAP, stripesEnd, end);
      }
    },
    finish() {
      const sum = kernel.finishXxHash(HEAP, HEAP + (size % STRIPE_SIZE), size) >>> 0;
      size = 0;
      return sum;
    },
  };
}
