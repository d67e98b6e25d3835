import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { LAYOUTS, misread, rows } from '../support/tables';
import { compare, fixture, hexplain, MB } from './harness';

const SIZE = 200 * MB;

/** Twenty languages, with UTF-8 read as Windows-1252 in every `garbled`th row. */
function table(layout: keyof typeof LAYOUTS, garbled = Infinity) {
  const { head, line } = LAYOUTS[layout];
  return fixture(`diagnosis-${layout}-${garbled}`, (path) => {
    const fd = openSync(path, 'w');
    let [pending, written] = [head, 0];
    for (const row of rows()) {
      pending += line(row.id % garbled === 0 ? { ...row, message: misread(row.message) } : row);
      if (row.id % 1000 > 0) continue;
      written += writeSync(fd, pending);
      pending = '';
      if (written >= SIZE) break;
    }
    fsyncSync(fd);
    closeSync(fd);
  });
}

function beside(name: string, command: string, file: string, atMost: number) {
  const peer = ['iconv', '-f', 'utf8', '-t', 'utf8', file];
  compare({ name: `${command} ${name}`, ours: hexplain(command, file), peer, atMost, megabytes: 200 });
}

beside('sound CSV', 'inspect', table('CSV'), 1.2);
beside('CSV, a tenth garbled', 'inspect', table('CSV', 10), 3);
beside('CSV, a tenth garbled', 'solve', table('CSV', 10), 9);
for (const layout of Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[])
  beside(`${layout}, a tenth garbled`, 'repair', table(layout, 10), 6);
