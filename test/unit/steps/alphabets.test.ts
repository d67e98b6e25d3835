import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HexplainError } from '@app/errors';
import { formatRecipe } from '@app/steps/recipe';
import { hasPython, python } from '../../support/python';
import { cook, textOf } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { unwrap } from '../../support/unwrap';

const TEXT = 'The parcel left the depot on Tuesday, and arrived two days later.\n';
const DATA = Buffer.concat([Buffer.alloc(9), noise(200), Buffer.alloc(50)]);
const uuLines = (backtick) =>
  `b'begin 644 data\\n' + b''.join(binascii.b2a_uu(data[at:at + 45], backtick=${backtick}) for at in range(0, len(data), 45)) + b'\`\\nend\\n'`;

for (const [name, module, expression] of [
  ['base58', 'base58', 'base58.b58encode(data)'],
  ['ascii85', 'base64', 'base64.a85encode(data, adobe=True)'],
  ['uuencode', 'binascii', uuLines('True')],
]) {
  test.skipIf(!hasPython(module))(`${name} is as Python writes it, and is a layer`, async () => {
    const spelled = python(module, expression, DATA);
    expect((await cook(`to-${name}`, DATA, { sizes: [7] })).bytes).toEqual(spelled);
    expect((await cook(`from-${name}`, spelled, { sizes: [7] })).bytes).toEqual(DATA);
    const { recipe, bytes } = await unwrap(python(module, expression, TEXT));
    expect([formatRecipe(recipe), bytes!.toString()]).toEqual([`from-${name}`, TEXT]);
  });

  test(`${name} carries any bytes`, () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 100, size: 'max' }), chunkSizes, async (bytes, sizes) => {
        expect((await cook(`to-${name} | from-${name}`, bytes, { sizes })).bytes).toEqual(Buffer.from(bytes));
      }),
    ));
}

test.skipIf(!hasPython('binascii'))('uuencoded lines may have lost their last spaces', async () => {
  const trimmed = python('binascii', uuLines('False'), DATA).toString().replace(/ *\n/g, '\r\n');
  expect((await cook('from-uuencode', trimmed)).bytes).toEqual(DATA);
});

test('ascii85 of zeros outgrows any buffer', async () =>
  expect((await cook('from-ascii85', 'z'.repeat(300_000))).bytes.equals(Buffer.alloc(1_200_000))).toBe(true));

const CHUNKED = '4\r\nWiki\r\n6;note=x\r\npedia \r\nE\r\nin \r\n\r\nchunks.\r\n0\r\n\r\n';

test.each([
  ['from-base58', '2NEpo7TZ0', 'found "0" at offset 8'],
  ['from-ascii85', '<~87cURD]', 'closing ~> is missing at offset 9'],
  ['from-ascii85', 'uuuuu', 'too large for four bytes at offset 4'],
  ['from-uuencode', 'begin 644 a\n#86)C\n', 'cut short at offset 18'],
  ['from-uuencode', 'begin 644 a\n&86)`\n`\nend\n', 'too short at offset 17'],
  ['unchunk', '2\r\nabc\r\n0\r\n\r\n', 'does not end where its size says at offset 5'],
  ['unchunk', '5\r\nab', 'before its last chunk at offset 5'],
])('%s refuses %j', (step, input, message) => expect(cook(step, input)).rejects.toThrow(message));

test('changed text gives bytes or an offset, the same wherever chunks end', async () => {
  const samples = [['unchunk', CHUNKED]];
  for (const name of ['base58', 'ascii85', 'uuencode'])
    samples.push([`from-${name}`, await textOf(`to-${name}`, TEXT)]);
  const change = fc.tuple(fc.nat(), fc.nat(2), fc.string({ maxLength: 2, unit: 'binary-ascii' }));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      change,
      chunkSizes,
      async ([step, text], [place, removed, added], sizes) => {
        const at = place % text.length;
        const read = (sizes?) =>
          cook(step, text.slice(0, at) + added + text.slice(at + removed), { sizes }).catch((error) =>
            error instanceof HexplainError && error.offset !== undefined
              ? error.message
              : Promise.reject(error),
          );
        expect(await read(sizes)).toEqual(await read());
      },
    ),
  );
});

const base64 = (text) => Buffer.from(text).toString('base64');
const chunk = (bytes) =>
  Buffer.concat([Buffer.from(`${bytes.length.toString(16)}\r\n`), bytes, Buffer.from('\r\n')]);
const ZIPPED = gzipSync(TEXT);
const BODY = Buffer.concat([ZIPPED.subarray(0, 30), ZIPPED.subarray(30), Buffer.alloc(0)].map(chunk));

test.each([
  [CHUNKED, 'unchunk', 'Wikipedia in \r\n\r\nchunks.'],
  [BODY, 'unchunk | gunzip', TEXT],
  [`42\n${TEXT}\n0\n`, 'unchunk', TEXT],
  [base64(TEXT.slice(0, 10)) + base64(TEXT.slice(10, 21)) + base64(TEXT.slice(21)), 'from-base64', TEXT],
])('unwraps sample %#', async (input, steps, text) => {
  const { recipe, bytes } = await unwrap(input);
  expect([formatRecipe(recipe), bytes!.toString()]).toEqual([steps, text]);
});

test('a body that is cut short offers what came before', async () => {
  const { description, obstacle } = await unwrap(BODY.subarray(0, 60));
  expect(description).toBe('a chunked HTTP body that was cut short');
  expect((await cook(formatRecipe(obstacle!.recovery!), BODY.subarray(0, 20))).bytes).toEqual(
    ZIPPED.subarray(0, 16),
  );
});

test.skipIf(!hasTool('zstd'))('a length may come before any marked stream', async () => {
  const { recipe } = await unwrap(
    Buffer.concat([Buffer.of(TEXT.length, 0, 0, 0), run('zstd', [], TEXT).stdout]),
  );
  expect(formatRecipe(recipe)).toBe('slice 4 | unzstd');
});

test.each([
  '1\r\n5\r\n2\r\n17\r\n0\r\n\r\n',
  '5\nhello\n0\n',
  `msg=${base64(TEXT)}`,
  `${base64('first value')}\n${base64('other value')}\n`,
  '1BoatSLRHtKNngkdXEeobR76b53LETtpyT',
  'begin 644 is how such a file starts\nAnd so on.\n',
  'BZh9 is how such a file starts',
  '='.repeat(80),
  'Itâ\\x80\\x99s',
  '10\\xa0000',
  'don\\u8217?t',
  '\\u1055?\\u1088?',
  "'\\xF0\\x9F\\x98\\x80\\xF0\\x9F...'",
])('leaves %j alone', async (text) =>
  expect(await unwrap(text)).toMatchObject({ layers: [], obstacle: null }),
);
