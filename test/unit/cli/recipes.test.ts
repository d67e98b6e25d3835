import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { STEP_NAMES } from '@app/steps/catalogue';
import { hasTool, hexplain, run, scratchFile, scratchFolder } from '../../support/tools';

test('run writes the output with nothing added, and --reverse goes back', () => {
  expect(hexplain(['run', 'from-base64 | unzlib'], 'eJzLSM3JyQcABiwCFQ==')).toMatchObject({
    text: 'hello',
    stderr: '',
  });
  const back = hexplain(['run', 'from-hex | decode 1251', '--reverse', '--sizes'], 'Да');
  expect([back.text, back.stderr]).toEqual([
    'C4E0',
    expect.stringMatching(/2 bytes +-50% +encode windows-1251/),
  ]);
});

test('run --help lists every step', () => {
  const { text } = hexplain(['run', '--help']);
  for (const name of STEP_NAMES) expect(text).toMatch(new RegExp(`^  ${name}\\b`, 'm'));
});

test.each([
  ['zlib | gzip 12', 2, '\n  zlib | gzip 12\n              ^'],
  ['replace a b', 2, 'Put decode ENCODING before it'],
  ['', 2, 'empty'],
  ['to-hex | gunzip', 1, 'Step 2, gunzip: Not gzip data'],
])('run %j exits %i and leaves no output file', (recipe, status, message) => {
  const output = join(scratchFolder(), 'out');
  expect(hexplain(['run', recipe, '-o', output], 'a')).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(output)).toBe(false);
});

test('unwrap stops at --limit, writing nothing', () => {
  const packed = gzipSync('a '.repeat(1000));
  expect(hexplain(['unwrap', '--limit', '1K'], packed)).toMatchObject({
    status: 1,
    text: '',
    stderr: expect.stringContaining('--limit'),
  });
  expect(JSON.parse(hexplain(['unwrap', '--limit', '2K', '--json'], packed).text)).toMatchObject({
    recipe: 'gunzip',
    size: 2000,
  });
});

test('inspect reports wrapped data', () => {
  expect(JSON.parse(hexplain(['inspect', '--json'], gzipSync('hello')).text).findings).toMatchObject([
    { kind: 'wrapped', fix: 'gunzip' },
  ]);
});

test.skipIf(!hasTool('sha256sum'))(
  'hash writes what sha256sum and md5sum do, and goes on after a missing file',
  () => {
    const files = [scratchFile('a\\b\nc', 'one'), 'no-such-file', scratchFile('empty', '')];
    expect(hexplain(['hash', ...files])).toMatchObject({ status: 2, text: run('sha256sum', files).text });
    const tagged = ['md5sum', 'sha256sum'].map((tool) => run(tool, ['--tag', files[0]!]).text).join('');
    expect(hexplain(['hash', files[0]!, '--algo', 'md5,SHA-256']).text).toBe(tagged);
  },
);

test('hash --check exits 0, 1 or 2', () => {
  const check = (digest, input) => hexplain(['hash', '--check', digest], input).status;
  expect([check('352441c2', 'abc'), check('352441c2', 'abd'), check('352441', 'abc')]).toEqual([0, 1, 2]);
});
