// Counts every call that changes a disk, and stops the chosen one. It must be loaded before the code that it tests.
import fs from 'node:fs';

/** `fail` fails one call, and `break` all from that one on. */
export type Fault = 'kill' | 'fail' | 'break';

export const plan = { fault: null as Fault | null, at: 0, seen: 0 };

function strikes(): Error | null {
  if (!plan.fault || ++plan.seen < plan.at || (plan.fault === 'fail' && plan.seen > plan.at)) return null;
  if (plan.fault === 'kill') process.kill(process.pid, 'SIGKILL');
  return Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
}

function check(): void {
  const error = strikes();
  if (error) throw error;
}

const calls = fs as unknown as Record<string, (...args: unknown[]) => unknown>;
for (const name of [
  'renameSync',
  'unlinkSync',
  'ftruncateSync',
  'futimesSync',
  'fsyncSync',
  'fsync',
  'fdatasync',
]) {
  const real = calls[name]!;
  calls[name] = (...args) => (check(), real(...args));
}

// Half at a time, so that writes are torn too.
const { writeSync } = fs;
calls.writeSync = (...args) => {
  const [fd, bytes, start = 0, length = bytes.length - start, position] = args as [
    number,
    Uint8Array,
    number?,
    number?,
    number?,
  ];
  check();
  return writeSync(fd, bytes, start, start === 0 ? Math.ceil(length / 2) : length, position);
};
