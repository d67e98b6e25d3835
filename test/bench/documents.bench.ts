// Documents are read value by value, so this takes about ten minutes. HEXPLAIN_BENCH_MB=200 shortens it.
import { rmSync } from 'node:fs';
import { noise } from '../support/streams';
import { hexplain, MB, measure, repeatedFixture, report } from './harness';

const SMALL = 100;
const LARGE = Number(process.env.HEXPLAIN_BENCH_MB ?? 1000);
const NAMES = ['Renée Müller', 'José Muñoz', 'Анна Сидорова', 'Łukasz Wróbel'];

// More distinct values than a repair remembers, and every one garbled.
const records = (write: (id: number, name: string) => string) =>
  Array.from({ length: 100_000 }, (_, id) =>
    write(id, `${Buffer.from(NAMES[id % NAMES.length]!).toString('latin1')} ${id}`),
  ).join('');
const escaped = (name: string) =>
  name.replace(/[\x80-\xff]/g, (unit) => `\\u00${unit.charCodeAt(0).toString(16)}`);
const blobs = noise(100_000 + 24)
  .toString('latin1')
  .replace(/[\\'\0\n\r]/g, '_');

const DOCUMENTS = {
  'JSON Lines': Buffer.from(
    records(
      (id, name) =>
        `{"id":${id},"name":"${escaped(name)}","tags":["new","paid"],"note":"Nothing to report today."}\n`,
    ),
  ),
  'SQL dump on one line': Buffer.from(
    `INSERT INTO \`t\` VALUES ${records((id, name) => `(${id},'${Buffer.from(name).toString('latin1')}','Nothing to report today.',_binary '${blobs.slice(id, id + 24)}'),`)}(0,'','','');`,
    'latin1',
  ),
};

for (const [name, block] of Object.entries(DOCUMENTS)) {
  const files = [...new Set([SMALL, LARGE])].map((size) =>
    repeatedFixture(`${name}-${size}`, block, size * MB),
  );
  for (const command of ['inspect', 'repair']) {
    const runs = files.map((file) => measure(hexplain(command, file)));
    const [small, large] = [runs[0]!, runs.at(-1)!];
    const times = `${small.seconds.toFixed(1)} s for ${SMALL} MB, ${large.seconds.toFixed(1)} s for ${LARGE} MB`;
    report(
      `${command} ${name}, time over linear`,
      large.seconds / small.seconds / (LARGE / SMALL),
      { atMost: 1.25 },
      times,
    );
    report(`${command} ${name}, peak MB`, large.megabytes, { atMost: 200 });
  }
  rmSync(files.at(-1)!);
}
