import { CHUNK_SIZE } from '../../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START } from '../../bytes/kernel';
import type { ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { keepsAscii } from '../../encodings/tables/single-byte';
import { KIB } from '../../numbers';
import { printableTable } from './printable';
import { MAX_RUNS, RUN_FIELDS, type Reading, type RunBatch } from './runs';
import wasm from './runs.kernel.ts?wasm';
import { pageSizes, pairFlags, READS } from './tables';
import { wideEvidence } from './wide-evidence';

const createKernel = defineKernel<{
  configure(reads: number, pageKeepsAscii: boolean, minLength: number): void;
  findRuns(at: number, end: number, safeEnd: number, origin: number, output: number): number;
  longRunStart(at: number): number;
  extendRun(at: number, end: number, reading: number): number;
  lastReading(): number;
  outputEnd(): number;
}>(wasm);

const ASCII = 0;
const TABLE_SIZE = 0x10000;
const SLACK = 2 * KIB;
const WINDOW = KERNEL_HEAP_START + 5 * TABLE_SIZE + SLACK;
const OUTPUT = WINDOW + CHUNK_SIZE + SLACK;
const OUTPUT_SIZE = 8 * RUN_FIELDS * MAX_RUNS;
/** What the kernel looks at before a run, and after it. */
const BEFORE = 2;
const AFTER = 256;

export interface KernelReadings {
  /** A sum of `READS`. */
  reads: number;
  page: EncodingName | null;
  /** What to call a string that has only ASCII. */
  asciiName: EncodingName;
}

export async function* scanWithKernel(
  source: ByteSource,
  chosen: KernelReadings,
  minLength: number,
): AsyncGenerator<RunBatch> {
  const { exports, memory } = prepareKernel(chosen, minLength);
  const readings = readingsOf(chosen);
  const window = { offset: 0, end: WINDOW, isLast: false };
  const offsetOf = (address: number): number => window.offset + address - WINDOW;

  /** Gives the address of `offset`. A window begins at an even offset, so addresses have their offsets' parity. */
  async function load(offset: number): Promise<number> {
    window.offset = Math.max(0, offset - (offset % 2) - BEFORE);
    window.end =
      WINDOW + (await source.readInto(memory.subarray(WINDOW, WINDOW + CHUNK_SIZE), window.offset));
    window.isLast = offsetOf(window.end) >= source.size;
    memory.fill(0, window.end, window.end + SLACK);
    return WINDOW + offset - window.offset;
  }

  async function follow(start: number, reading: number): Promise<{ end: number; reading: number }> {
    let isAscii = true;
    for (let end = start; ;) {
      const stop = exports.extendRun(await load(end), window.end, reading);
      isAscii &&= exports.lastReading() === ASCII;
      end = offsetOf(stop);
      if (window.isLast || stop < window.end - AFTER) return { end, reading: isAscii ? ASCII : reading };
    }
  }

  /** Follows the run at an address to its end, which the narrow readings may not agree on. */
  async function longRun(at: number): Promise<Float64Array> {
    const start = offsetOf(exports.longRunStart(at));
    const first = exports.lastReading();
    const rivals =
      first >= READS.little ? [first] : [READS.utf8, READS.page].filter((each) => each & chosen.reads);
    let best = { end: start, reading: first };
    for (const reading of rivals) {
      const run = await follow(start, reading);
      if (run.end > best.end) best = run;
    }
    return Float64Array.of(start, best.end, best.reading);
  }

  for (let offset = 0; offset < source.size;) {
    const at = await load(offset);
    const safeEnd = window.isLast ? window.end : window.end - AFTER;
    const stop = exports.findRuns(at, window.end, safeEnd, offsetOf(0), OUTPUT);
    if (stop > at) {
      const runs = new Float64Array(memory.buffer, OUTPUT, (exports.outputEnd() - OUTPUT) / 8);
      yield { runs, readings, bytes: memory.subarray(WINDOW, window.end), offset: window.offset };
      offset = offsetOf(stop);
    } else {
      const runs = await longRun(at);
      offset = runs[1]!;
      yield { runs, readings, bytes: new Uint8Array(0), offset };
    }
  }
}

function prepareKernel({ reads, page }: KernelReadings, minLength: number): ReturnType<typeof createKernel> {
  const kernel = createKernel(OUTPUT + OUTPUT_SIZE - KERNEL_HEAP_START);
  const sizes = page && pageSizes(page);
  const wide = reads >= READS.little ? wideEvidence() : null;
  const tables = [
    pairFlags(reads, sizes, wide && wide.weights),
    printableTable(),
    sizes,
    wide?.weights,
    wide?.scripts,
  ];
  tables.forEach((table, index) => kernel.memory.set(table ?? [], KERNEL_HEAP_START + index * TABLE_SIZE));
  kernel.exports.configure(reads, page !== null && keepsAscii(page), minLength);
  return kernel;
}

/** By the kernel's number for each. */
function readingsOf({ page, asciiName }: KernelReadings): Reading[] {
  const readings: Reading[] = [];
  readings[ASCII] = { encoding: asciiName, isUtf8: true };
  readings[READS.utf8] = { encoding: 'utf-8', isUtf8: true };
  if (page) readings[READS.page] = { encoding: page, isUtf8: false };
  readings[READS.little] = { encoding: 'utf-16le', isUtf8: false };
  readings[READS.big] = { encoding: 'utf-16be', isUtf8: false };
  return readings;
}
