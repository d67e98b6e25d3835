import { defineKernel, KERNEL_HEAP_START, type KernelInstance } from './kernel';
import { KIB } from '../numbers';
import wasm from './sieve.kernel.ts?wasm';

interface Exports {
  sift(text: number, length: number, tables: number, found: number): number;
}

const PATTERN_LENGTH = 4;
const MAX_PATTERNS = 32;
/** Patterns share eight groups in the tables of half bytes, which cover all places but the last. */
const HALVES = { groups: 8, size: 32 * (PATTERN_LENGTH - 1) };
const TABLES_SIZE = HALVES.size + 4 * 256 * PATTERN_LENGTH;
const SLICE_SIZE = 16 * KIB;
const PADDING = 32;
const FOUND = KERNEL_HEAP_START + TABLES_SIZE;
const TEXT = FOUND + 2 * SLICE_SIZE;
const ONE_BYTE = /\[(?:\\.|[^\]])*\]|\\x..|\\?./g;
const ALL_BYTES = String.fromCharCode(...new Uint8Array(256).keys());

const createKernel = defineKernel<Exports>(wasm);
let shared: KernelInstance<Exports> | undefined;

/**
 * Finds, at several GB a second, the few places in a text that deserve a slower look. Each pattern is one to four
 * bytes or classes of bytes, with no other syntax: `/\xe2\x80[\x98-\x9f]/`.
 */
export class Sieve {
  private tables: Uint8Array | undefined;

  constructor(private readonly patterns: readonly RegExp[]) {}

  /** Where a pattern matches, in order. The text counts as followed by spaces. */
  placesIn(text: Uint8Array): number[] {
    const { exports, memory } = (shared ??= createKernel(
      TEXT - KERNEL_HEAP_START + SLICE_SIZE + 2 * PADDING,
    ));
    memory.set((this.tables ??= tablesOf(this.patterns)), KERNEL_HEAP_START);
    const found = new Uint16Array(memory.buffer, FOUND, SLICE_SIZE);
    const places: number[] = [];
    for (let start = 0; start < text.length; start += SLICE_SIZE) {
      const slice = text.subarray(start, start + SLICE_SIZE + PADDING);
      memory.set(slice, TEXT);
      memory.fill(0x20, TEXT + slice.length, TEXT + slice.length + PADDING);
      const count = exports.sift(TEXT, Math.min(SLICE_SIZE, slice.length), KERNEL_HEAP_START, FOUND);
      for (let index = 0; index < count; index++) places.push(start + found[index]!);
    }
    return places;
  }
}

/** The pattern that has, at each place, the byte that any of `texts` has there. They are bytes, a character each. */
export function patternOfAny(texts: readonly string[]): RegExp {
  const length = Math.min(PATTERN_LENGTH, ...texts.map((text) => text.length));
  const escapeAt = (text: string, place: number): string =>
    `\\x${text.charCodeAt(place).toString(16).padStart(2, '0')}`;
  const classes = Array.from({ length }, (_, place) => new Set(texts.map((text) => escapeAt(text, place))));
  return new RegExp(classes.map((bytes) => `[${[...bytes].join('')}]`).join(''));
}

function tablesOf(patterns: readonly RegExp[]): Uint8Array {
  const tables = new Uint8Array(TABLES_SIZE);
  const words = new Uint32Array(tables.buffer, HALVES.size);
  patterns.forEach(({ source }, number) => {
    const classes = source.match(ONE_BYTE)!;
    const group = 1 << (number % HALVES.groups);
    for (let place = 0; place < PATTERN_LENGTH; place++) {
      const bytes = classes[place] ? ALL_BYTES.match(new RegExp(classes[place]!, 'g'))!.join('') : ALL_BYTES;
      for (let index = 0; index < bytes.length; index++) {
        const byte = bytes.charCodeAt(index);
        // Any further patterns share a bit, and so may match at more places.
        words[256 * place + byte]! |= 1 << (number % MAX_PATTERNS);
        if (32 * place === HALVES.size) continue;
        tables[32 * place + (byte & 15)]! |= group;
        tables[32 * place + 16 + (byte >> 4)]! |= group;
      }
    }
  });
  return tables;
}
