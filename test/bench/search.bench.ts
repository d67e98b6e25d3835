import { closeSync, copyFileSync, openSync, readSync, writeSync } from 'node:fs';
import { noise } from '../support/streams';
import { compare, fixture, GB, hexplain, MB, noiseFixture, repeatedFixture } from './harness';

const megabytes = 150;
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

compare({
  name: 'find --text, 1 GB with millions of matches',
  ours: hexplain('find', files.log, '--text', 'timeout'),
  peer: ['rg', '-aobF', 'timeout', files.log],
  atMost: 1.3,
  megabytes,
});

for (const [kind, file] of Object.entries(files)) {
  compare({
    name: `find --text, 1 GB of ${kind}`,
    ours: hexplain('find', file, '--text', 'connection reset'),
    peer: ['rg', '-aobF', 'connection reset', file],
    atMost: 1.3,
    megabytes,
    exitCodes: [1],
  });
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
