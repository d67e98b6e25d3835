import { spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI, scratchFolder } from '../support/tools';
import { noise } from '../support/streams';

export const MB = 1_000_000;
export const GB = 1000 * MB;

const FOLDER = join(tmpdir(), 'hexplain-bench');
const ROUNDS = 5;

// Node reads these certificates at every start, though nothing here uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;

/** A file kept between runs. `make` writes it to the path it is given. */
export function fixture(name: string, make: (path: string) => void) {
  const path = join(FOLDER, name);
  if (!existsSync(path)) {
    mkdirSync(FOLDER, { recursive: true });
    make(`${path}.partial`);
    renameSync(`${path}.partial`, path);
  }
  return path;
}

/** Whole copies of `block`, up to at least `size` bytes. */
function writeRepeated(path: string, block: Uint8Array, size: number) {
  const fd = openSync(path, 'w');
  for (let written = 0; written < size;) written += writeSync(fd, block);
  // Writing back to the disk would take a core from the first rounds.
  fsyncSync(fd);
  closeSync(fd);
}

export const repeatedFixture = (name: string, block: Uint8Array, size: number) =>
  fixture(name, (path) => writeRepeated(path, block, size));

/** A file written for this use alone. Its cached pages can be slower to read than those that came from the disk. */
export function withFreshFile(block: Uint8Array, size: number, use: (path: string) => void) {
  const path = join(scratchFolder(), 'fresh');
  writeRepeated(path, block, size);
  use(path);
  rmSync(path);
}

export const noiseFixture = (size: number) => repeatedFixture(`noise-${size}`, noise(10 * MB), size);

export const hexplain = (...args: string[]) => [process.execPath, CLI, ...args];

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))]!;

export const median = (values: number[]) => percentile(values, 0.5);

/** Whole-process time and peak memory, with the output discarded. Needs GNU time. */
export function measure(command: string[], exitCodes = [0]) {
  const report = join(FOLDER, `time-${process.pid}`);
  mkdirSync(FOLDER, { recursive: true });
  const start = performance.now();
  const { status, stderr } = spawnSync('/usr/bin/time', ['-qf', '%M', '-o', report, ...command], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (!exitCodes.includes(status ?? -1)) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const kilobytes = Number(readFileSync(report, 'utf8'));
  rmSync(report);
  return { seconds, megabytes: (kilobytes * 1024) / MB };
}

export function printRow(verdict: string, name: string, value: number, bound: string, detail: string) {
  const shown = value >= 100 ? value.toFixed(0) : value.toFixed(2);
  console.log(`${verdict.padEnd(4)} ${name.padEnd(60)} ${shown.padStart(8)} ${bound.padEnd(8)} ${detail}`);
}

/** Proportional set size, so that memory shared between the processes counts once. */
export function megabytesOf(pids: number[]) {
  const kilobytes = pids.map((pid) =>
    Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))![1]),
  );
  return (kilobytes.reduce((sum, size) => sum + size) * 1024) / MB;
}

/** Prints a figure beside its target. A miss fails the run. */
export function report(
  name: string,
  value: number,
  target: { atMost?: number; atLeast?: number },
  detail = '',
) {
  const met = value <= (target.atMost ?? Infinity) && value >= (target.atLeast ?? -Infinity);
  const bound = target.atMost === undefined ? `>= ${target.atLeast}` : `<= ${target.atMost}`;
  printRow(met ? 'ok' : 'MISS', name, value, bound, detail);
  if (!met) process.exitCode = 1;
}

/** Runs ours and the peer in turns, after one unmeasured round, and reports the ratio of the medians. */
export function compare(options: {
  name: string;
  ours: string[];
  peer: string[];
  atMost: number;
  /** Other ways to run the peer, timed in the same rounds and shown without a target. */
  variants?: Record<string, string[]>;
  megabytes?: number;
  exitCodes?: number[];
}) {
  const rounds = Array.from({ length: ROUNDS + 1 }, () => ({
    ours: measure(options.ours, options.exitCodes),
    peer: measure(options.peer, options.exitCodes),
    variants: Object.values(options.variants ?? {}).map((command) => measure(command, options.exitCodes)),
  })).slice(1);
  const ours = median(rounds.map((round) => round.ours.seconds));
  const peer = median(rounds.map((round) => round.peer.seconds));
  const detail = `${ours.toFixed(3)} s, ${options.peer[0]} ${peer.toFixed(3)} s`;
  report(`${options.name}, time ratio`, ours / peer, { atMost: options.atMost }, detail);
  for (const [index, name] of Object.keys(options.variants ?? {}).entries()) {
    const seconds = median(rounds.map((round) => round.variants[index]!.seconds));
    printRow('', `  over ${name}`, ours / seconds, '', `${seconds.toFixed(3)} s`);
  }
  if (options.megabytes) {
    const peak = Math.max(...rounds.map((round) => round.ours.megabytes));
    report(`${options.name}, peak MB`, peak, { atMost: options.megabytes });
  }
}
