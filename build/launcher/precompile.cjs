// `node precompile.cjs FOLDER TARGET` runs common commands from a built folder, and stores in the folder TARGET what this
// very runtime compiled for them. Functions that they never call stay uncompiled, which makes the rest quicker to read.
// It leaves a sample in the working folder.
'use strict';
const { readdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { CODE_CACHE, INDEX_SIZE, launcherIn } = require('./launcher.cjs');

const misread = (text) => Buffer.from(text).toString('latin1');

const SAMPLES = [
  'Plain words, and 2 numbers.\n',
  'Zażółć gęślą jaźń. Привет, мир! 你好，世界\n',
  'OrlÃ©ans â€“ MÃ¼nchen\n',
  'Ïðèâåò, ìèð\n',
  misread('こんにちは、世界\n'),
  Buffer.from('Déjà vu à la crêperie\n', 'latin1'),
  Buffer.from('82b182f182c982bf82cd814190a28a450a', 'hex'),
  'id;city\n1;OrlÃ©ans\n2;MÃ¼nchen\n',
  '{"city":"Orl\\u00c3\\u00a9ans"}',
  'Cr%C3%A8me%20br%C3%BBl%C3%A9e',
  gzipSync('Plain words, and 2 numbers.\n').toString('base64'),
];
const ON_EACH_SAMPLE = ['inspect', 'repair', 'solve', 'unwrap'];
const ON_ONE_SAMPLE = [
  'export --as hex',
  'convert --to utf-16le',
  'find --text words',
  'hash',
  'repair --json',
];

/** Gives the modules that the commands loaded. */
async function rehearse(folder) {
  const { start, compiled } = launcherIn(folder);
  const entry = readdirSync(folder).find((name) => name.startsWith('cli-'));
  for (const [index, sample] of SAMPLES.entries()) {
    writeFileSync('sample', sample);
    for (const command of index === 0 ? [...ON_EACH_SAMPLE, ...ON_ONE_SAMPLE] : ON_EACH_SAMPLE) {
      process.argv = [process.execPath, entry, ...command.split(' '), 'sample'];
      await start(entry).finished;
      // 1 only speaks of the data, as when a search finds nothing.
      if (process.exitCode > 1) throw new Error(`hexplain ${command} failed on sample ${index}.`);
      process.exitCode = 0;
    }
  }
  return compiled;
}

/** An index in JSON, then each module's compiled code and source. Each of those records is written twice in a row. */
function packed(modules) {
  const [index, records] = [{}, []];
  let offset = 2 * INDEX_SIZE;
  for (const [name, { source, script }] of modules) {
    // As V8 holds it, so that there is nothing to decode.
    const encoding = /[^\0-\xff]/.test(source) ? 'utf16le' : 'latin1';
    const code = script.createCachedData();
    const record = Buffer.concat([code, Buffer.from(source, encoding)]);
    index[name] = [offset, record.length, code.length, encoding];
    records.push(record);
    offset += 2 * record.length;
  }
  const head = Buffer.from(JSON.stringify(index).padEnd(INDEX_SIZE));
  if (head.length > INDEX_SIZE) throw new Error('The index has outgrown INDEX_SIZE.');
  return Buffer.concat([head, ...records].flatMap((record) => [record, record]));
}

// Each command would end the process.
process.exit = () => {};
const [folder, target] = process.argv.slice(2);
void rehearse(folder).then((modules) => writeFileSync(join(target, CODE_CACHE), packed(modules)));
