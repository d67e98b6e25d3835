import { defineKernel, KERNEL_HEAP_START } from '../../bytes/kernel';
import { KIB } from '../../numbers';
import type { MaskedBytes } from './hex';
import wasm from './match.kernel.ts?wasm';

const createKernel = defineKernel<{ findMasked(...addresses: number[]): number }>(wasm);

const SAMPLE_SIZE = 8 * KIB;
const SLACK = 128;

const padded = (size: number): number => Math.ceil(size / 64) * 64;

/** Looks for patterns in a window that lies in the kernel's memory. */
export class MaskedSearch {
  readonly window: Uint8Array;
  /** Where the last `find` found its pattern. */
  readonly positions: Uint32Array;
  private readonly kernel: ReturnType<typeof createKernel>;
  private readonly addresses: number[] = [];
  private anchors: number[][] | undefined;

  constructor(
    private readonly patterns: readonly MaskedBytes[],
    windowSize: number,
  ) {
    const output = KERNEL_HEAP_START + padded(windowSize + SLACK);
    let address = output + 4 * padded(windowSize);
    const patternsSize = patterns.reduce((size, { values }) => size + 2 * padded(values.length), 0);
    this.kernel = createKernel(address + patternsSize - KERNEL_HEAP_START);
    const { memory } = this.kernel;
    this.window = memory.subarray(KERNEL_HEAP_START, KERNEL_HEAP_START + windowSize);
    this.positions = new Uint32Array(memory.buffer, output, windowSize);
    for (const { values, masks } of patterns) {
      this.addresses.push(address);
      memory.set(values, address);
      memory.set(masks, address + padded(values.length));
      address += 2 * padded(values.length);
    }
  }

  /** Finds the matches of one pattern that begin before `limit`, and gives their number. */
  find(pattern: number, limit: number): number {
    if (limit <= 0) return 0;
    this.anchors ??= rarestBytes(this.patterns, this.window.subarray(0, Math.min(limit, SAMPLE_SIZE)));
    const { length } = this.patterns[pattern]!.values;
    const values = this.addresses[pattern]!;
    return this.kernel.exports.findMasked(
      KERNEL_HEAP_START,
      KERNEL_HEAP_START + limit,
      values,
      values + padded(length),
      length,
      ...this.anchors[pattern]!,
      this.positions.byteOffset,
    );
  }
}

/** For each pattern, the places of two unlike bytes that the sample has fewest of, and of the middle of three in a row. */
function rarestBytes(patterns: readonly MaskedBytes[], sample: Uint8Array): number[][] {
  const counts = new Uint32Array(256).fill(1);
  for (let at = 0; at < sample.length; at++) counts[sample[at]!]!++;
  return patterns.map(({ values, masks }) => {
    const hits = Array.from(values, (value, at) =>
      counts.reduce((sum, count, byte) => ((byte & masks[at]!) === value ? sum + count : sum), 0),
    );
    const places = [...values.keys()].sort((a, b) => hits[a]! - hits[b]!);
    const first = places[0]!;
    const unlike = places.find((at) => masks[at] !== 0 && values[at] !== values[first]);
    return [first, unlike ?? places[1] ?? first, middleOfRarestTriple(hits)];
  });
}

/** 0 where the pattern is too short to have three bytes. */
function middleOfRarestTriple(hits: readonly number[]): number {
  const pairHits = (middle: number): number => hits[middle]! * (hits[middle - 1]! + hits[middle + 1]!);
  let rarest = 0;
  for (let middle = 1; middle + 1 < hits.length; middle++)
    if (rarest === 0 || pairHits(middle) < pairHits(rarest)) rarest = middle;
  return rarest;
}
