import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readConsole } from '@main/cli/windows-console';

// Wine's console does not pass Ctrl+Z on, so test/install/windows.spec.ts cannot type it.
test.each([
  [['é\r\n', '\x1a\r\n', 'more'], 'é\r\n'],
  [['a\x1ab\r\n', 'more'], 'a'],
])('typing %j gives %j', async (lines, typed) => {
  expect(await text(readConsole(Readable.from(lines.map((line) => Buffer.from(line)))))).toBe(typed);
});
