import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { safeFileName, titleOf } from '../../../main/files/names';

test.each([
  ['  cafÃ©\r\n', 'cafÃ©'],
  ['The quick brown\nfox jumps over the lazy dog', 'The quick brown fox…'],
  ['A'.repeat(1000), `${'A'.repeat(24)}…`],
  ['👩‍🔬'.repeat(30), `${'👩‍🔬'.repeat(24)}…`],
  ['a\x1b[2Jb\u202e', 'a␛[2Jb<U+202E>'],
  [' \n\u200b', 'Pasted text'],
  [gzipSync('x'), 'gzip data'],
  [Uint8Array.of(1, 2, 3), 'Pasted bytes'],
])('a pasted value is named by its content: %#', async (content, title) => {
  expect(await titleOf(content)).toBe(title);
});

test.each([
  ['.bashrc', '.bashrc'],
  ['../a\\b: "c"?….txt', '.._a_b_ _c__.txt'],
  ['nul.txt', '_nul.txt'],
  ['..', 'untitled'],
  [`${'é'.repeat(200)}.txt`, `${'é'.repeat(118)}.txt`],
])('a suggestion is a plain file name: %#', (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});
