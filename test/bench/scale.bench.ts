// Time must be linear and memory flat from 100 MB to 10 GB. This needs 12 GB of disk and about ten minutes.
import { rmSync } from 'node:fs';
import { GB, hexplain, MB, measure, repeatedFixture, report } from './harness';
import { russian } from './prose';

// UTF-8 read as ISO 8859-1, so that inspect and repair have work to do on every line.
const garbled = Buffer.from(Buffer.from(russian).toString('latin1'));
const files = [100 * MB, GB, 10 * GB].map((size) => repeatedFixture(`garbled-${size}`, garbled, size));

const COMMANDS = {
  export: (file) => ['export', file, '--as', 'sqlserver'],
  convert: (file) => ['convert', file, '--from', 'utf-8', '--to', 'latin1'],
  run: (file) => ['run', 'to-base64 | from-base64', file],
  hash: (file) => ['hash', file],
  find: (file) => ['find', file, '--text', 'ID-4471'],
  strings: (file) => ['strings', file],
  diff: (file) => ['diff', file, file],
  inspect: (file) => ['inspect', file],
  repair: (file) => ['repair', file, '--from', 'utf-8'],
};

for (const [name, argsFor] of Object.entries(COMMANDS)) {
  const runs = files.map((file) => measure(hexplain(...argsFor(file))));
  const [, middle, large] = runs;
  const list = (unit, digits, field) => `${runs.map((run) => run[field].toFixed(digits)).join(', ')} ${unit}`;
  report(
    `${name}: time for 10 GB over 1 GB`,
    large.seconds / middle.seconds,
    { atMost: 15 },
    list('s', 1, 'seconds'),
  );
  report(
    `${name}: memory for 10 GB over 1 GB`,
    large.megabytes / middle.megabytes,
    { atMost: 1.25 },
    list('MB', 0, 'megabytes'),
  );
}
rmSync(files[2]!);
