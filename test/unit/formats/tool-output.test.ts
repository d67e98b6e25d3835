import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { findWrapping } from '@app/diagnose/unwrap/findings';
import { formatRecipe } from '@app/steps/recipe';
import { CUT_OUTPUT, DATA, WHOLE_OUTPUT } from '../../support/tool-output';
import { cook } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run, scratchFile } from '../../support/tools';
import { unwrap } from '../../support/unwrap';

async function expectRead(text, bytes) {
  const input = Buffer.from(text, 'latin1');
  expect((await cook('from-literal', input, { sizes: [7] })).bytes, text).toEqual(bytes);
  expect((await unwrap(input)).bytes, text).toEqual(bytes);
  const finding = await findWrapping(memorySource(input), true);
  expect((await cook(finding!.fix!, input)).bytes, text).toEqual(bytes);
}

async function expectCut(text, bytes) {
  const input = Buffer.from(text, 'latin1');
  await expect(cook('from-literal', input), text).rejects.toMatchObject({ kind: 'data' });
  const { description, obstacle } = await unwrap(input);
  expect(description, text).toContain('cut short');
  const kept = await cook(formatRecipe(obstacle!.recovery!), input);
  expect([kept.bytes, kept.notes.at(-1)?.kind], text).toEqual([bytes, 'loss']);
}

test.each(Object.entries(WHOLE_OUTPUT))('%s is read', (_, text) => expectRead(text, DATA));

test.each(Object.entries(CUT_OUTPUT))('%s is reported as cut', (_, [text, kept]) =>
  expectCut(text, DATA.subarray(0, kept)),
);

// These are model-written, after tools that cannot be run here.
test.each([
  ['SQL> select dump(a,16) from t;\n\nDUMP(A,16)\n----------\nTyp=1 Len=3: 48,65,79\n\nSQL> ', 'Hey'],
  ["DUMP('ABC')\n-----------\nTyp=96 Len=3: 65,66,67\n", 'ABC'],
  ['DUMP(A)\n-----\nTyp=1 Len=4 CharacterSet=AL32UTF8: 72,10\n1,108,108\n\n1 row selected.\n', 'Hell'],
  [
    'Body\r\n------\r\n0x48656C\r\n\r\n(1 row affected)\r\n\r\nCompletion time: 2024-01-01T10:00:00\r\n',
    'Hel',
  ],
  ['id  Body\n--- -----\n  1 0x48656C6C6F\n\n(1 rows affected)\n', 'Hello'],
  ['(No column name)\r\n0xFF', '\xff'],
  ['>>> data\nb"\\x00a"\n>>> ', '\0a'],
  ["_binary 'a\\01\\Z''\\%'", "a\x001\x1a'\\%"],
  ['0x41', 'A'],
  ['\\x00ff', '\0\xff'],
  ['0xDEADBEEF', '\xde\xad\xbe\xef'],
])('%j holds %j', (text, data) => expectRead(text, Buffer.from(data, 'latin1')));

test.each([
  ['Typ=1 Len=9: 104,101', 'he'],
  ['0x48656C6C6F2...', 'Hello'],
  [`Body\n${'-'.repeat(256)}\n0x${'41'.repeat(127)}\n\n(1 rows affected)\n`, 'A'.repeat(127)],
  ['00000000: 4865 6c6c 6f  Hello\n...\n', 'Hello'],
  ['00000000: 4865 6c6c 6f  Hello\n*\n', 'Hello'],
  ['0018ff10  48 65 6c 6c  Hell\n0018ff14  ?? ?? ?? ??  ????\n', 'Hell'],
])('%j is cut after %j', (text, data) => expectCut(text, Buffer.from(data)));

test.each([
  [' b \n----\n \\x4869\n \\x4870\n(2 rows)\n', 17, 'another row'],
  [' a | b \n---+---\n 1 | 2\n(1 row)\n', 16, 'No one column'],
  ['12|\\x4869\n', 3, 'Only one value'],
  ['12\t0x4869\n', 3, 'Only one value'],
  ['$ cat a\n48 69 zz\n', 14, 'Not hex'],
  ['{"0":1,"2":3}', 7, 'key "1"'],
  ['Uint8Array(1) [ 1, 2 ]', 0, 'not the 1 given'],
])('%j is refused at offset %i', async (text, offset, cause) => {
  await expect(cook('from-literal', text)).rejects.toMatchObject({
    offset,
    message: expect.stringContaining(cause),
  });
  expect((await unwrap(text)).recipe).toEqual([]);
});

test('from-base64 knows the marks that clients put at the end of a line', async () => {
  const lines = noise(200)
    .toString('base64')
    .match(/.{1,76}/g)!;
  for (const text of [` ${lines.join('+\n ')}\n\n`, `${lines.join('\\n')}\n`])
    expect((await cook('from-base64', text, { sizes: [5] })).bytes).toEqual(noise(200));
  const endsInPlus = `${'A'.repeat(75)}+\n${'A'.repeat(75)}+\n`;
  expect((await cook('from-base64', endsInPlus)).bytes).toEqual(Buffer.from(endsInPlus, 'base64'));
});

test('a value too large to hold loses its header and row count as it streams', async () => {
  const bytes = noise(2_200_000);
  const text = `1> select body from t\nbody\n0x${bytes.toString('hex')}\n\n(1 row affected)\n`;
  expect((await cook('from-literal', text)).bytes.equals(bytes)).toBe(true);
});

test('what Node.js prints is read, and its limit is a cut', async () => {
  const { inspect } = await import('node:util');
  const [short, long] = [noise(40), noise(130)];
  const array = (bytes) => new Uint8Array(bytes);
  for (const text of [
    inspect(short),
    inspect(array(short)),
    inspect(array(short).buffer),
    JSON.stringify(array(short)),
  ])
    await expectRead(`> data\n${text}\n> `, short);
  await expectCut(inspect(long), long.subarray(0, 50));
  await expectCut(inspect(array(long)), long.subarray(0, 100));
});

test.skipIf(!hasTool('gdb') || !hasTool('gcc'))('what gdb prints is read', async () => {
  const source = scratchFile('a.c', `unsigned char buf[] = {${[...DATA]}};`);
  run('gcc', ['-g', '-c', source, '-o', `${source}.o`]);
  const gdb = (...commands) =>
    run('gdb', [
      '-nx',
      '-batch',
      ...commands.flatMap((command) => ['-ex', command]),
      `${source}.o`,
    ]).stdout.toString('latin1');
  const examine = ['xb', 'c', 'ub', 'ob', 'tb'].map((format) => `x/${DATA.length}${format} buf`);
  const commands = ['p buf', 'p/x buf', 'p/c buf', ...examine, `x/${DATA.length / 4}xw buf`];
  const outputs = gdb(...commands.flatMap((command) => [command, 'echo \\f'])).split('\f');
  for (const [index, command] of commands.entries())
    await expectRead(`(gdb) ${command}\n${outputs[index]}(gdb) `, DATA);
  await expectCut(gdb('set print elements 5', 'p/x buf'), DATA.subarray(0, 5));
});

test('gdb is not trusted before an incomplete sequence', () =>
  // It printed this for the bytes 72 57 CD.
  expectCut('$1 = "r", <incomplete sequence \\315>\n', Buffer.from('r')));

test.skipIf(!hasTool('openssl'))('what openssl prints is read', async () => {
  for (const bytes of [DATA, DATA.subarray(0, 24)]) {
    const { text } = run('openssl', [
      'asn1parse',
      '-dump',
      '-genstr',
      `FORMAT:HEX,OCT:${bytes.toString('hex')}`,
    ]);
    await expectRead(text, bytes);
  }
});

test('damaged output gives a result or a clear error, the same wherever chunks end', () => {
  const texts = [
    ...Object.values(WHOLE_OUTPUT),
    ...Object.values(CUT_OUTPUT).map(([text]) => text),
    `$1 = "a\\001", '\\000' <repeats 30 times>, "b"...`,
    "$2 = {97 'a', 0x0 <repeats 12 times>}",
    'Typ=1 Len=3: 72,10\n1,108',
    '{"0":1,"1":200}',
    '0000000   a  \\n     377\n        61 0a\n*\n0000010',
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.string({ unit: fc.constantFrom(...' \n\t|+-*.\\\'"0a9x<>:\xe2'), maxLength: 3 }),
  );
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      fc.array(edit, { maxLength: 3 }),
      chunkSizes,
      async (whole, edits, sizes) => {
        const text = edits.reduce((kept, [place, removed, added]) => {
          const at = place % (kept.length + 1);
          return kept.slice(0, at) + added + kept.slice(at + removed);
        }, whole);
        const input = Buffer.from(text, 'latin1');
        const read = (sizes?) =>
          cook('from-literal salvage', input, { sizes, maxDecompressed: 1e6 }).catch((error) => {
            expect(error).toMatchObject({ kind: 'data' });
            return error.message;
          });
        expect(await read(sizes)).toEqual(await read());
        const { recipe, bytes } = await unwrap(input, { maxDecompressed: 1e6 });
        if (bytes) expect((await cook(formatRecipe(recipe), input)).bytes).toEqual(bytes);
      },
    ),
  );
});
