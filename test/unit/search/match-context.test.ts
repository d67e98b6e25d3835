import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { contextOf } from '@app/search/match-context';

async function around(data: Buffer, match: Buffer, label: string) {
  const range = { offset: data.indexOf(match), length: match.length };
  const { before, after } = await contextOf(memorySource(data), { ...range, label });
  return `${before}|${after}`;
}

test.each([
  ['one\n  a key here\r\ntwo', 'a | here'],
  ['key', '|'],
  [`${'é'.repeat(99)}key${'😀'.repeat(99)}`, `…${'é'.repeat(9)}|${'😀'.repeat(40)}…`],
])('a match in %j is shown with its own line', async (text, expected) => {
  expect(await around(Buffer.from(text), Buffer.from('key'), 'utf-8')).toBe(expected);
});

test('UTF-16 at an odd offset is read in step with the match', async () => {
  const data = Buffer.concat([Buffer.of(7, 0, 0), Buffer.from('my key is\0rest', 'utf16le')]);
  expect(await around(data, Buffer.from('key', 'utf16le'), 'utf-16le')).toBe('my | is');
});

test('bytes and numbers are shown with the bytes beside them', async () => {
  expect(await around(Buffer.from('0102034d5a90', 'hex'), Buffer.from('MZ'), 'hex')).toBe('02 03 | 90');
});
