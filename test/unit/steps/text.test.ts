import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource } from '@app/bytes/source';
import { makeStep } from '@app/steps/recipe';
import { runStage } from '@app/steps/run';
import { cook, spool, textOf } from '../../support/recipes';
import { chunkSizes } from '../../support/streams';
import { hasTool, run } from '../../support/tools';

const tricky = fc.string({
  unit: fc.constantFrom(...'aab&;#<\r\n\x80é😀e\u0301\u0323\u1112\u1161\u11ab'),
  size: 'medium',
});
const anyText = fc.string({ unit: 'binary', size: 'medium' });

test.each([
  ['replace aab 😀', (text) => text.replaceAll('aab', '😀')],
  ['replace 😀😀 ""', (text) => text.replaceAll('😀😀', '')],
  ['replace aa $&', (text) => text.split('aa').join('$&')],
  ['line-ends crlf', (text) => text.replace(/\r\n?|\n/g, '\r\n')],
  ['normalize nfc', (text) => text.normalize('NFC')],
  ['normalize nfd', (text) => text.normalize('NFD')],
  ['to-entities | encode utf-8 | decode utf-8 | from-entities', (text) => text],
])('%s does not depend on where chunks end', (steps, expected) =>
  fc.assert(
    fc.asyncProperty(tricky, chunkSizes, async (text, sizes) => {
      expect((await cook(`decode utf-8 | ${steps}`, text, { sizes })).text).toBe(expected(text));
    }),
  ),
);

test('entities split between chunks are read, and a URL’s parameters are not entities', async () => {
  const { text } = await cook('decode ascii | from-entities', '&eacute;&#x1F600;&#65;&amp;lt; ?a&copy=1&', {
    sizes: [1],
  });
  expect(text).toBe('é😀A&lt; ?a&copy=1&');
  expect(await textOf('decode utf-8 | to-entities', '<é "😀">')).toBe(
    '&lt;&eacute; &quot;&#128512;&quot;&gt;',
  );
});

test('an endless run of marks is refused', async () => {
  await expect(cook('decode utf-8 | normalize nfc', `ab${'\u0301'.repeat(2000)}`)).rejects.toMatchObject({
    offset: 2,
  });
});

test('a BOM is dropped, kept or added as asked, and losses are counted', async () => {
  expect(await cook('decode utf-8', '\ufeffa')).toMatchObject({ text: 'a', notes: [{ kind: 'info' }] });
  expect(await textOf('decode utf-8 keep-bom', '\ufeffa')).toBe('\ufeffa');
  expect(await textOf('decode utf-8 | encode utf-16be add-bom | to-hex', 'a')).toBe('FEFF0061');
  expect(
    await cook('decode utf-8 replace | encode ascii skip', Uint8Array.of(0x61, 0xff, 0xff)),
  ).toMatchObject({
    text: 'a',
    notes: [
      { offset: 1, message: expect.stringContaining('Replaced 2') },
      { message: expect.stringContaining('Skipped 2') },
    ],
  });
});

test('a stored text stage is cut between characters', async () => {
  const text = `a${'é'.repeat(200_000)}`;
  const parts: Buffer[] = [];
  const sink = { write: async (chunk) => void parts.push(Buffer.from(chunk)) };
  await runStage(makeStep('normalize', { form: 'nfd' }), memorySource(Buffer.from(text)), sink, { spool });
  expect(Buffer.concat(parts).toString() === text.normalize('NFD')).toBe(true);
});

test.each([
  ['Subject: =?utf-8?B?Y2Fmww==?=\r\n =?UTF-8?Q?=A9_noir?= ok\r\n', 'Subject: café noir ok\r\n'],
  ['=?ISO-8859-1?Q?=E9?= =?koi8-r*ru?b?8Q?=', 'éЯ'],
  ['a: =?utf-8?Q?x?=\nb: c\n\td', 'a: x\nb: c\td'],
  ["attachment; filename*=UTF-8''na%C3%AFve%22.txt", 'attachment; filename="naïve\\".txt"'],
  [`a; name*2=" b"; size=1;\r\n name*0*=utf-8'en'%C3;\r\n name*1*=%A9`, 'a; name="é b"; size=1'],
  ["UTF-8''%E2%82%AC", '€'],
  ['plain é =? text', 'plain é =? text'],
])('the header %j reads %j', async (header, text) => {
  expect((await cook('from-mime-header', header, { sizes: [2] })).text).toBe(text);
});

test.each([
  ['a =?klingon?Q?x?=', 2, 'unknown encoding'],
  ['a =?utf-8?Q?=FF?=', 2, 'Not valid UTF-8'],
  ['=?utf-8?B?a!?=', 11, 'Not base64'],
])('the header %j is refused at offset %i', async (header, offset, cause) => {
  await expect(cook('from-mime-header', header)).rejects.toMatchObject({
    offset,
    message: expect.stringContaining(cause),
  });
});

test.each(['b', 'q', 'filename', 'mail-filename'])('any text survives a header in style %s', (style) =>
  fc.assert(
    fc.asyncProperty(anyText, async (text) => {
      expect(await textOf(`decode utf-8 keep-bom | to-mime-header ${style} | from-mime-header`, text)).toBe(
        text,
      );
    }),
  ),
);

test('a header longer than one field is still read as one text', async () => {
  const text = 'é😀 '.repeat(50_000);
  expect((await textOf('decode utf-8 | to-mime-header | from-mime-header', text)) === text).toBe(true);
});

test.skipIf(!hasTool('python3')).each(['q', 'b iso-2022-jp'])(
  'Python reads each word of style %s alone',
  async (style) => {
    const text = '請求書 no_1? '.repeat(20);
    const header = await textOf(`decode utf-8 | to-mime-header ${style}`, text);
    const script = `import sys,email.header as h
for w in sys.stdin.read().split(): sys.stdout.buffer.write(''.join(b.decode(c) for b,c in h.decode_header(w)).encode())`;
    expect(run('python3', ['-c', script], header).text).toBe(text);
    expect(header).not.toMatch(/\S{76}/);
  },
);
