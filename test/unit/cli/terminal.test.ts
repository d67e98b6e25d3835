import { expect, test } from 'vitest';
import { CLI, hasTool, hexplain, run, scratchFile } from '../../support/tools';

const HOSTILE = 'caf\u00c3\u00a9 \x1b[2J \x9b31m \u202eexe.txt\x07 and some ordinary words to make it text\n';
const ACTS_ON_A_TERMINAL = /[\x07\x1b\x9b\u202e]/;

test.for([
  ['inspect'],
  ['inspect', '--json'],
  ['repair', '--json'],
  ['repair', '--json', '--lines'],
  ['unwrap', '--json'],
  ['chars'],
  ['strings'],
  ['find', '--regex', '.+'],
  ['export', '--as', HOSTILE],
])('the report of %j holds no control from the content or the name', (args) => {
  const content = args[0] === 'unwrap' ? Buffer.from(HOSTILE).toString('base64') : HOSTILE;
  const { text, stderr } = hexplain([
    ...args,
    scratchFile(process.platform === 'win32' ? 'a' : '\x1b[2J\x9b', content),
  ]);
  expect(text + stderr).not.toBe('');
  expect(text + stderr).not.toMatch(ACTS_ON_A_TERMINAL);
});

// In a pipe, `sha256sum --check` needs the exact name.
test.skipIf(process.platform !== 'linux' || !hasTool('script'))(
  'hash shows a name safely on a terminal',
  () => {
    const env = { ...process.env, CLI, FILE: scratchFile('\x1b[2J', 'a') };
    expect(run('script', ['-qec', 'node "$CLI" hash "$FILE"', '/dev/null'], '', { env }).text).toContain(
      '/␛[2J',
    );
  },
);
