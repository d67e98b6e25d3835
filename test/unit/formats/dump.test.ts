import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { previewUnwrap } from '@app/diagnose/unwrap';
import { formatRecipe } from '@app/steps/recipe';
import { cook } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { unwrap } from '../../support/unwrap';

const SAMPLES = [
  Buffer.from('Hello'),
  Buffer.from('Hi there\n'),
  Buffer.from('cafe 12 ab * |de| 3333 '),
  Buffer.from('Tromsø, Kraków and \\ a\ttab,   spaced   out      \n'),
  Buffer.concat([Buffer.from('ab cd 12 |  ef'), Buffer.alloc(200), noise(51)]),
  Buffer.concat([noise(32, 5), Buffer.alloc(70, ' '), Buffer.from('.')]),
  ...[9, 16, 33].map((size) => noise(size, size)),
];

const COMMANDS = [
  ...['', '-a -g1 -u', '-c 7', '-c 32', '-g0', '-g3', '-g4', '-g8', '-d', '-o 4096'].map(
    (flags) => `xxd ${flags}`,
  ),
  ...['-e', '-e -g2', '-e -g8', '-b', '-b -g2', '-b -c 8'].map((flags) => `xxd ${flags}`),
  ...['', '-C', '-b', '-c', '-d', '-o', '-x', '-cx', '-Cv'].map((flags) => `hexdump ${flags}`),
  ...['', '-b', '-c', '-d', '-s', '-x', '-i', '-to4', '-tu1', '-td1', '-tx1', '-tx4', '-tx8'].map(
    (flags) => `od ${flags}`,
  ),
  ...[
    '-Ax -tx1z',
    '-Ad -tx1',
    '-Ax -c',
    '-Ad -tu1z',
    '-tx2z',
    '-tx1 -w8',
    '-tx1 -c',
    '-xc',
    '-bc',
    '-c -tx1',
  ].map((flags) => `od ${flags}`),
  'od -An -v -tx1z',
  'od -tx2z --endian=big',
];

function dumpOf(command, bytes) {
  const [tool, ...flags] = command.trim().split(' ');
  return run(tool, flags, bytes, { env: { ...process.env, LC_ALL: 'C' } }).text;
}

const read = async (text, sizes?) => (await cook('from-literal', text, { sizes })).bytes;

const isThere = (command) => hasTool(command.split(' ')[0]);

for (const command of COMMANDS) {
  test.skipIf(!isThere(command))(`${command} is read and unwrapped`, async () => {
    const texts = SAMPLES.map((bytes) => dumpOf(command, bytes));
    for (const [index, text] of texts.entries()) expect(await read(text), text).toEqual(SAMPLES[index]);
    const pasted = `me@box:~$ ${command} a.bin\n${texts[3]}me@box:~$ `.replaceAll('\n', '\r\n');
    expect((await unwrap(pasted)).bytes).toEqual(SAMPLES[3]);
  });
}

test.skipIf(!COMMANDS.some(isThere))('a dump of awkward data is unwrapped rightly or not at all', () => {
  const unit = fc.constantFrom(...' 3a0*.|\\\0\x01\xff\ne', '\0'.repeat(16), ' '.repeat(16));
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...COMMANDS.filter(isThere)),
      fc.string({ unit, minLength: 1, maxLength: 24 }),
      async (command, data) => {
        const bytes = Buffer.from(data, 'latin1');
        const text = dumpOf(command, bytes);
        const { recipe } = await previewUnwrap(memorySource(Buffer.from(text)));
        if (recipe.length > 0)
          expect((await cook(formatRecipe(recipe.slice(0, 1)), text)).bytes, text).toEqual(bytes);
      },
    ),
  );
});

test.skipIf(!hasTool('xxd'))('a large dump is the same wherever chunks end', () => {
  const bytes = noise(40_001);
  const texts = ['xxd', 'xxd -e'].map((command) => dumpOf(command, bytes));
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      fc.integer({ min: 1000, max: 90_000 }),
      async (text, size) => {
        expect((await read(text, [size])).equals(bytes)).toBe(true);
      },
    ),
    { numRuns: 4 },
  );
});

test.skipIf(!hasTool('xxd'))(
  'a digit that was changed far into a dump is found by the text column',
  async () => {
    const text = dumpOf('xxd', Buffer.alloc(80_000, 'sound text, '));
    const row = text.indexOf('00010000: ');
    const changed = `${text.slice(0, row + 10)}41${text.slice(row + 12)}`;
    await expect(read(changed)).rejects.toMatchObject({
      offset: row,
      message: expect.stringContaining('differ'),
    });
  },
);

test.skipIf(!hasTool('xxd'))('a text column in EBCDIC is checked too', async () => {
  const bytes = Buffer.from('c885939396' + '40a6969993844b' + '00f1f2', 'hex');
  expect(await read(dumpOf('xxd -E', bytes))).toEqual(bytes);
});

test.skipIf(!hasTool('od'))('od without addresses is read, but its words are refused', async () => {
  const bytes = SAMPLES[3]!;
  for (const flags of ['-c', '-b', '-tu1', '-tx1'])
    expect(await read(dumpOf(`od -An -v ${flags}`, bytes))).toEqual(bytes);
  for (const flags of ['-x', '-tx4', '-o']) {
    const text = dumpOf(`od -An -v ${flags}`, bytes);
    await expect(read(text)).rejects.toThrow('swapped');
    expect((await unwrap(text)).recipe).toEqual([]);
  }
  await expect(read(dumpOf('od -a', bytes))).rejects.toThrow('offset 0');
});

// These are model-written, after tools that cannot be run here.
test.each([
  [
    '0:000> db esp L5\n00000000`0018ff10  48 65 6c 6c 6f                                   Hello\n0:000> ',
    'Hello',
  ],
  ['0018ff10  6c6c6548 6f77206f 21646c72  Hello world!', 'Hello world!'],
  ['0018ff10  6c6c6548 6f77206f 21646c72 2e2e2e0a\n0018ff20  2e2e2e2e', 'Hello world!\n.......'],
  ['0B3C:0100  48 65 6C 6C 6F 20 77 6F-72 6C 64   Hello world', 'Hello world'],
  ['00000000h: 48 65 6C 6C 6F ; Hello', 'Hello'],
  ['Offset(h) 00 01 02 03 04 05 06 07  Decoded text\n\n00000000  48 65 6C 6C 6F  Hello', 'Hello'],
  ['Contents of section .data:\n 4010 48656c6c 6f          Hello   ', 'Hello'],
  ['   +----------+\n|00000000| 48 65 6c 6c 6f    |Hello   |\n+--------+--------+', 'Hello'],
  ['┌────────┬─────┐\n│00000000│ 48 65 6c 6c ┊ 6f 00 │Hell┊o⋄│\n└────────┴─────┘', 'Hello\0'],
  ['[ 1.10] rx: 00000000: 48 65 6c 6c  Hell\n[ 1.11] rx: 00000004: 6f           o', 'Hello'],
  ['00000000: 6162 6364 abcd', 'abcd'],
  ['00000000: \x1b[1;32m4865\x1b[0m  \x1b[1;32mHe\x1b[0m', 'He'],
  ['> 00000000: 4865 6c6c  Hell\n> 00000004: 6f         o', 'Hello'],
  ['48 65 6C 6C 6F 20 77 6F  Hello wo\n72 6C 64                 rld', 'Hello world'],
  ['0000000    c   a   f   é  **  \\n                                        \n0000006', 'café\n'],
])('%j holds %j', async (text, data) => {
  expect((await unwrap(text)).bytes).toEqual(Buffer.from(data));
});

test.each([
  ['00000000: 4865 6c6c 6f  Jello', 0, 'differ'],
  ['00000000: 6162                                     ac', 0, 'differ'],
  ['0000000  8224  8224  8224  8224  8224  8224  8224  8224\n*\n0000040', 0, 'Nothing shows'],
  ['00000000: 0001  ....', 0, 'differ'],
  ['00000000: 80818283 84858687  ........', 0, 'order of the bytes'],
  ['0000000 116 101 115 116\n0000004', 0, 'base or the size'],
  ['0000000   a   b    \n', 0, 'how many spaces'],
  ['0x0000:  4500 001b  E...\n0x0000:  4500 001c  E...', 25, 'lost or gained'],
])('%j is refused at offset %i', async (text, offset, cause) => {
  await expect(read(text)).rejects.toMatchObject({ offset, message: expect.stringContaining(cause) });
  expect((await unwrap(text)).recipe).toEqual([]);
});

test('where od and hexdump would print the same, the command settles it', async () => {
  const text = `0000000${' 0000'.repeat(8)}\n*\n0000100\n`;
  expect((await cook('from-literal', text)).notes[0]?.message).toContain('od counts in octal');
  expect((await unwrap(text)).recipe).toEqual([]);
  expect((await unwrap(`$ od -x a\n${text}`)).size).toBe(64);
  expect((await unwrap(`$ hexdump a\n${text}`)).size).toBe(256);
});

test.skipIf(!hasTool('xxd'))('a dump that lost or changed a character never gives other text', () => {
  const bytes = Buffer.from('Everyletterhereisshowninthecolumnbeside');
  const texts = ['xxd', 'xxd -e', 'xxd -g1'].map((command) => dumpOf(command, bytes));
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      fc.nat(),
      fc.constantFrom('', ...'07a. '),
      chunkSizes,
      async (text, place, put, sizes) => {
        const at = place % text.length;
        const result = await read(text.slice(0, at) + put + text.slice(at + 1), sizes).catch(
          (error) => error,
        );
        expect(result).toMatchObject(result instanceof Error ? { kind: 'data' } : bytes);
      },
    ),
  );
});
