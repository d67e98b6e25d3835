import { execFileSync } from 'node:child_process';
import { logLines } from '../support/log-lines';
import { FRAMED_SNAPPY, PYTHON } from '../support/python';
import { compare, fixture, hexplain, MB, repeatedFixture } from './harness';

const SIZE = 256 * MB;
const MEGABYTES_BEYOND_WINDOW = 200;

// The lines repeat only beyond the largest window here, so the repeats do not make the work easier.
const log = repeatedFixture('log-256MB', logLines(16 * MB).subarray(0, 16 * MB), SIZE);

/** Snappy has no C tool in Debian. Its Python module is a thin wrapper of the C++ library. */
const snappy = (verb: string) => [
  PYTHON,
  '-c',
  `import sys, ${FRAMED_SNAPPY}; snappy.stream_${verb}(open(sys.argv[1], 'rb'), sys.stdout.buffer)`,
];

for (const [step, pack, unpack, windowMegabytes] of [
  ['unzstd', ['zstd', '-c'], ['zstd', '-dc'], 2],
  ['unxz', ['xz', '-3', '-c'], ['xz', '-T1', '-dc'], 4],
  ['unlzma', ['xz', '-3', '--format=lzma', '-c'], ['xz', '-dc'], 4],
  ['bunzip2', ['bzip2', '-c'], ['bzip2', '-dc'], 1],
  ['unlz4', ['lz4', '-c'], ['lz4', '-dc'], 4],
  ['unsnappy', snappy('compress'), snappy('decompress'), 0],
] as const) {
  const packed = fixture(`log-256MB-${step}`, (path) =>
    execFileSync('sh', ['-c', '"$@" > "$0"', path, ...pack, log]),
  );
  compare({
    name: `${step}, 256 MB`,
    ours: hexplain('run', step, packed),
    peer: [...unpack, packed],
    atMost: 2.5,
    megabytes: MEGABYTES_BEYOND_WINDOW + windowMegabytes,
  });
}
