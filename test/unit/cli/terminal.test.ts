import { expect, test } from 'vitest';
import { hexplain, scratchFile } from '../../support/tools';

const HOSTILE = 'caf\u00c3\u00a9 \x1b[2J \x9b31m \u202eexe.txt\x07 and some ordinary words to make it text\n';
const ACTS_ON_A_TERMINAL = /[\x07\x1b\x9b\u202e]/;

test.each([
  ['inspect'],
  ['inspect', '--json'],
  ['repair', '--json'],
  ['repair', '--json', '--lines'],
  ['unwrap', '--json'],
  ['chars'],
  ['strings'],
  ['hash'],
  ['find', '--regex', '.+'],
  ['export', '--as', HOSTILE],
])('the report of %s %s holds no control from the content or the name', (...args) => {
  const content = args[0] === 'unwrap' ? Buffer.from(HOSTILE).toString('base64') : HOSTILE;
  const { text, stderr } = hexplain([
    ...args,
    scratchFile(process.platform === 'win32' ? 'a' : '\x1b[2J\x9b', content),
  ]);
  expect(text + stderr).not.toBe('');
  expect(text + stderr).not.toMatch(ACTS_ON_A_TERMINAL);
});
