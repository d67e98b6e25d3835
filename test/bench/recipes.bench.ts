import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { logLines } from '../support/log-lines';
import {
  compare,
  fixture,
  GB,
  hexplain,
  MB,
  measure,
  median,
  noiseFixture,
  repeatedFixture,
  report,
} from './harness';

const MEGABYTES = 150;

const madeBy = (name: string, command: string, input: string) =>
  fixture(name, (path) => execFileSync('sh', ['-c', `(${command}) < "$0" > "$1"`, input, path]));

const gzipped = madeBy('log-1GB.gz', 'gzip -1', repeatedFixture('log-1GB', logLines(10 * MB), GB));
const base64 = madeBy('base64-1GB', 'head -c 740000000 | base64', noiseFixture(GB));

compare({
  name: 'gunzip, 1 GB',
  ours: hexplain('run', 'gunzip', gzipped),
  peer: ['gzip', '-dc', gzipped],
  atMost: 0.6,
  megabytes: MEGABYTES,
});
compare({
  name: 'from-base64, 1 GB',
  ours: hexplain('run', 'from-base64', base64),
  peer: ['base64', '-d', base64],
  atMost: 0.6,
  megabytes: MEGABYTES,
});
compare({
  name: 'SHA-256, 1 GB',
  ours: hexplain('hash', noiseFixture(GB)),
  peer: ['openssl', 'dgst', '-sha256', noiseFixture(GB)],
  atMost: 1.15,
  megabytes: MEGABYTES,
});

const wrapped = fixture('wrapped-1MB', (path) =>
  writeFileSync(path, gzipSync(logLines(3.3 * MB)).toString('base64')),
);
const times = Array.from({ length: 7 }, () => 1000 * measure(hexplain('unwrap', wrapped)).seconds);
report('unwrap 1 MB of base64 and gzip, ms', median(times), { atMost: 300 });

const repeated = (bytes: Buffer, count: number) => Buffer.concat(Array(count).fill(bytes));
const bomb = fixture('bomb', (path) =>
  writeFileSync(
    path,
    [1, 2, 3].reduce((inner) => gzipSync(repeated(inner, 1000)), gzipSync(Buffer.alloc(10 * MB))),
  ),
);
const stopped = measure(hexplain('unwrap', bomb), [1]);
report('unwrap stops a nested bomb of 10 PB, s', stopped.seconds, { atMost: 5 });
report('unwrap stops a nested bomb of 10 PB, peak MB', stopped.megabytes, { atMost: MEGABYTES });
