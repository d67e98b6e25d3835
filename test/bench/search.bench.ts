import { execFileSync } from 'node:child_process';
import { closeSync, copyFileSync, openSync, readSync, writeSync } from 'node:fs';
import { noise } from '../support/streams';
import { compare, fixture, GB, hexplain, MB, noiseFixture, repeatedFixture, withFreshFile } from './harness';

const megabytes = 150;
const ABSENT = 'connection reset';
const WORDS = 'request served from cache user session closed after retry timeout order saved'.split(' ');

function logBlock() {
  const random = noise(MB);
  const lines = Array.from({ length: 100_000 }, (_, line) => {
    const words = Array.from(random.subarray(8 * line, 8 * line + 8), (byte) => WORDS[byte % WORDS.length]);
    return `2026-01-01 12:00:00 INFO ${line} ${words.join(' ')}\n`;
  });
  return Buffer.from(lines.join(''));
}

/** A copy with a byte changed, one added and a hundred taken out. */
function editedCopy(original: string, path: string) {
  const [input, output] = [openSync(original, 'r'), openSync(path, 'w')];
  const block = Buffer.alloc(10 * MB);
  for (let index = 0, size; (size = readSync(input, block)) > 0; index++) {
    if (index === 20) block[5]! ^= 1;
    if (index === 50) writeSync(output, '+');
    writeSync(output, block.subarray(index === 80 ? 100 : 0, size));
  }
  [input, output].forEach(closeSync);
}

const files = { noise: noiseFixture(GB), log: repeatedFixture('log-1GB', logBlock(), GB) };

/** Ripgrep maps a file unless told not to. Which of its two ways is faster depends on how the file came into the cache. */
function compareFind(name: string, file: string, text: string, atMost: number) {
  compare({
    name: `find --text, ${name}`,
    ours: hexplain('find', file, '--text', text),
    peer: ['rg', '--no-mmap', '-aobF', text, file],
    variants: { 'rg --mmap': ['rg', '--mmap', '-aobF', text, file] },
    atMost,
    megabytes,
    exitCodes: text === ABSENT ? [1] : [0],
  });
}

withFreshFile(noise(10 * MB), 4 * GB, (file) => {
  compareFind('4 GB of noise, freshly written', file, ABSENT, 1.2);
  // With nothing to copy, dd only drops the file from the cache.
  execFileSync('dd', [`if=${file}`, 'iflag=nocache', 'count=0', 'status=none']);
  compareFind('4 GB of noise, cached from the disk', file, ABSENT, 1.2);
});
compareFind('1 GB of log', files.log, ABSENT, 1.3);
compareFind('1 GB with millions of matches', files.log, 'timeout', 1.3);

for (const [kind, file] of Object.entries(files)) {
  const copy = fixture(`${kind}-copy`, (path) => copyFileSync(file, path));
  const edited = fixture(`${kind}-edited`, (path) => editedCopy(file, path));
  compare({
    name: `diff with three edits, 1 GB of ${kind}`,
    ours: hexplain('diff', file, edited),
    peer: ['cmp', file, copy],
    atMost: 2,
    megabytes,
    exitCodes: [0, 1],
  });
  compare({
    name: `strings, 1 GB of ${kind}`,
    ours: hexplain('strings', file),
    peer: ['strings', file],
    atMost: 0.5,
    megabytes,
  });
}
