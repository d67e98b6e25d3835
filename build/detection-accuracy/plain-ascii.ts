// Checks that the ASCII files in some folders are not taken for UTF-7, HZ or anything else, whole or line by line.
// Usage: npx tsx build/detection-accuracy/plain-ascii.ts FOLDER...
import { isAscii } from 'node:buffer';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { memorySource } from '../../app/bytes/source';
import { detectEncoding } from '../../app/encodings/detection';

const STRAY_CONTROL = /[\0-\x08\x0e-\x1f\x7f]/;
/** No other line can be mistaken. */
const TELLING_LINE = /^.*[+~@].*$/gm;

const tallies = { files: { all: 0, taken: 0, doubted: 0 }, lines: { all: 0, taken: 0, doubted: 0 } };
const linesSeen = new Set<string>();

function* filesIn(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* filesIn(join(folder, entry.name));
    else if (entry.isFile()) yield join(folder, entry.name);
  }
}

async function check(bytes: Uint8Array, tally: typeof tallies.files, name: string): Promise<void> {
  const { encoding, ambiguous } = await detectEncoding(memorySource(bytes));
  tally.all++;
  if (encoding === 'ascii' && !ambiguous) return;
  tally[encoding === 'ascii' ? 'doubted' : 'taken']++;
  console.error(`${encoding}\t${name.slice(0, 160)}`);
}

for (const path of process.argv.slice(2).flatMap((folder) => [...filesIn(folder)])) {
  const bytes = readFileSync(path);
  if (!isAscii(bytes) || STRAY_CONTROL.test(bytes.toString())) continue;
  await check(bytes, tallies.files, path);
  for (const [line] of bytes.toString().matchAll(TELLING_LINE)) {
    if (linesSeen.has(line)) continue;
    linesSeen.add(line);
    await check(Buffer.from(`${line}\n`), tallies.lines, line);
  }
}
console.table(tallies);
