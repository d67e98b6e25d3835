import { existsSync } from 'node:fs';
import { hasTool, run } from './tools';

/** Debian's python3-* packages are for the system's interpreter, which need not be first on the path. */
export const PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';

export const hasPython = (module: string) =>
  hasTool('python3') && run(PYTHON, ['-c', `import ${module}`]).status === 0;

/** The bytes that a Python expression gives. It may use `data`. */
export function python(module: string, expression: string, data: string | Uint8Array = '') {
  const script = `import sys, ${module}\ndata = sys.stdin.buffer.read()\nsys.stdout.buffer.write(${expression})`;
  const { status, stdout, stderr } = run(PYTHON, ['-c', script], data);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** To follow `import`. The module's own CRC, which its framing needs, fails on Python 3.10 and later. */
export const FRAMED_SNAPPY = 'snappy, crc32c; snappy.snappy._crc32c = crc32c.crc32c';
