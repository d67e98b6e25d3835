import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { requirePrograms } from '../../build/runtime/system-packages';
import '../../build/test-tools';

requirePrograms({ time: 'time', rg: 'ripgrep' });

// `npm run bench -- export window` runs only the files whose names hold one of those words.
const wanted = process.argv.slice(2);
const files = readdirSync(import.meta.dirname).filter(
  (name) => name.endsWith('.bench.ts') && (wanted.length === 0 || wanted.some((word) => name.includes(word))),
);

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of files) {
  console.log(`\n${name}`);
  await import(`./${name}`);
}
