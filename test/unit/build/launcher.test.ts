import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { prebuiltPlugin } from '../../../build/prebuilt-plugin';
import { CLI, hexplain, run, scratchFile, scratchFolder } from '../../support/tools';

const { CODE_CACHE, INDEX_SIZE, launcherIn } = createRequire(import.meta.url)(
  '../../../build/launcher/launcher.cjs',
);

const GARBLED = 'CrÃ¨me brÃ»lÃ©e\n';
const REPAIRED = { status: 0, text: 'Crème brûlée\n' };

function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(folder, name), content);
  return folder;
}

describe('the launcher', () => {
  test('runs a module once, when an export is first read', () => {
    const folder = folderWith({
      'entry.cjs': `exports.log = ['entry']; exports.other = require('./other.cjs'); require('./absent.cjs');`,
      'other.cjs': `require('./entry.cjs').log.push('other'); exports.value = 7;`,
    });
    const { log, other } = launcherIn(folder).start('entry.cjs');
    expect(log).toEqual(['entry']);
    expect([other.value, other.value, other.missing]).toEqual([7, 7, undefined]);
    expect(log).toEqual(['entry', 'other']);
  });

  test('tries a module again after it could not be read', () => {
    const folder = folderWith({ 'entry.cjs': `exports.late = require('./late.cjs');` });
    const { late } = launcherIn(folder).start('entry.cjs');
    expect(() => late.value).toThrow('ENOENT');
    fs.writeFileSync(join(folder, 'late.cjs'), 'exports.value = 7;');
    expect(late.value).toBe(7);
  });

  test('says so when prebuilt data is cut short', () => {
    const folder = folderWith({
      'entry.cjs': `readPrebuilt('data.bin', Uint16Array, 2, 2);`,
      'data.bin': '12345',
    });
    expect(() => launcherIn(folder).start('entry.cjs')).toThrow('data.bin is cut short');
  });
});

test.each(['encodings/tables/tables', 'judge/model', 'judge/characters'])(
  'the arrays of %s are read back as they were derived',
  async (name) => {
    const path = resolve(`app/${name}.prebuilt.ts`);
    const files = {};
    const emitFile = ({ fileName, source }) => (files[fileName] = source);
    const code = prebuiltPlugin({ credited: [], noticesFile: '' }).load.call({ emitFile }, path);
    const folder = folderWith({ ...files, 'entry.cjs': code.replaceAll('export const ', 'exports.') });
    const [stored, derived] = [launcherIn(folder).start('entry.cjs'), await import(path)];
    expect(Object.keys(stored).sort()).toEqual(Object.keys(derived).sort());
    for (const group of Object.keys(derived)) {
      for (const [key, derive] of Object.entries(derived[group])) {
        const [ours, expected] = [stored[group][key](), derive()];
        expect(ours.constructor, key).toBe(expected.constructor);
        expect(ours.join() === expected.join(), key).toBe(true);
      }
    }
  },
);

// The tests also run on a Node that did not make the build.
describe.skipIf(!fs.existsSync(join(dirname(CLI), CODE_CACHE)))('the code cache', () => {
  function copyOfCommand() {
    const folder = scratchFolder();
    fs.cpSync(dirname(CLI), folder, { recursive: true });
    const solve = (...flags: string[]) => {
      const { status, text } = run(process.execPath, [...flags, join(folder, 'cli.cjs'), 'solve'], GARBLED);
      return { status, text };
    };
    return { folder, cache: join(folder, CODE_CACHE), solve };
  }

  test('is accepted by V8 for every module that a short repair runs', () => {
    const spy = scratchFile(
      'spy.cjs',
      `const vm = require('node:vm');
       vm.Script = class extends vm.Script {
         constructor(...args) { super(...args); require('node:fs').writeSync(2, 'rejected: ' + this.cachedDataRejected + '\\n'); }
       };`,
    );
    const { stderr } = hexplain(['solve'], GARBLED, { env: { NODE_OPTIONS: `-r ${JSON.stringify(spy)}` } });
    expect(new Set(stderr.match(/rejected: .*/g))).toEqual(new Set(['rejected: false']));
  });

  test('does no harm when it is damaged, missing or unreadable, and is never written', () => {
    const { folder, cache, solve } = copyOfCommand();
    const sound = fs.readFileSync(cache);
    const flipped = (from: number, step: number) =>
      sound.map((byte, at) => (at >= from && at % step === 0 ? byte ^ 1 : byte));
    for (const damaged of [
      flipped(0, 97),
      // Past the index and the header that V8 checks.
      flipped(2 * INDEX_SIZE + 100, 97),
      flipped(sound.length / 2, 1009),
      sound.subarray(0, sound.length / 2),
      Buffer.alloc(sound.length),
      Buffer.alloc(0),
    ]) {
      fs.writeFileSync(cache, damaged);
      expect(solve()).toEqual(REPAIRED);
      expect(fs.readFileSync(cache).equals(damaged)).toBe(true);
    }
    fs.rmSync(cache);
    const names = fs.readdirSync(folder);
    expect(solve()).toEqual(REPAIRED);
    expect(fs.readdirSync(folder)).toEqual(names);
    fs.mkdirSync(cache);
    expect(solve()).toEqual(REPAIRED);
  });

  test('does no harm under other flags of V8', () => {
    expect(copyOfCommand().solve('--no-opt')).toEqual(REPAIRED);
  });
});
