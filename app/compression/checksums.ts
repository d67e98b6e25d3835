import { piecesOf } from '../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START as HEAP } from '../bytes/kernel';
import { KIB } from '../numbers';
import wasm from './checksums.kernel.ts?wasm';

interface ChecksumKernel {
  prepareCrc(polynomial: bigint): void;
  addToCrc(at: number, end: number): void;
  finishCrc(): bigint;
  addStripes32(at: number, end: number): void;
  addStripes64(at: number, end: number): void;
  finishXxHash32(at: number, end: number, size: number): number;
  finishXxHash64(at: number, end: number, size: number): number;
}

export interface Checksum<Sum> {
  add(bytes: Uint8Array): void;
  /** Gives the sum, and starts anew. */
  finish(): Sum;
}

export const POLYNOMIALS = { crc32: 0xedb88320n, crc32c: 0x82f63b78n, crc64: 0xc96c5795d7870f42n };

/** Small enough to stay in the fastest cache between the copy and the sum. */
const PIECE_SIZE = 16 * KIB;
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

/** Either sum is given as its low 32 bits. */
export function createXxHash(bits: 32 | 64): Checksum<number> {
  const stripeSize = bits / 2;
  const { exports: kernel, memory } = createKernel(PIECE_SIZE + stripeSize);
  let size = 0;
  return {
    add(bytes) {
      for (const piece of piecesOf(bytes, PIECE_SIZE)) {
        memory.set(piece, HEAP + (size % stripeSize));
        const end = HEAP + (size % stripeSize) + piece.length;
        size += piece.length;
        const stripesEnd = end - (size % stripeSize);
        kernel[`addStripes${bits}`](HEAP, stripesEnd);
        memory.copyWithin(HEAP, stripesEnd, end);
      }
    },
    finish() {
      const sum = kernel[`finishXxHash${bits}`](HEAP, HEAP + (size % stripeSize), size) >>> 0;
      size = 0;
      return sum;
    },
  };
}
