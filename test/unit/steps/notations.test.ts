import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cook, textOf } from '../../support/recipes';
import { python, SENTENCES } from '../../support/sentences';
import { chunkSizes } from '../../support/streams';
import { hasTool, run, scratchFolder } from '../../support/tools';

const decoded = (step: string, text: string) => textOf(`decode utf-8 | ${step}`, text);
const TEXTS = [...Object.values(SENTENCES).map(([text]) => text), 'two 😀😀 and 𠮷野家'];
const each = (expression: string) => `t: ''.join(c if c < '\\x80' else ${expression} for c in t)`;
const units = `__import__('array').array('h', c.encode('utf-16le'))`;

describe.skipIf(!hasTool('python3'))('what Python escapes comes back', () => {
  test.each([
    ['from-unicode-escapes', `t: json.dumps(t)[1:-1]`],
    ['from-unicode-escapes', each(`'\\\\U%08x' % ord(c)`)],
    ['from-unicode-escapes', `t: json.dumps(json.dumps(t)[1:-1])[1:-1]`],
    ['from-hex-escapes', `t: repr(t.encode())[2:-1]`],
    ['from-hex-escapes iso-8859-1 | from-unicode-escapes', `t: ascii(t)[1:-1]`],
    ['from-surrogate-escapes', `t: ascii(t.encode().decode('ascii', 'surrogateescape'))[1:-1]`],
    ['from-url-escapes', `t: __import__('urllib.parse').parse.quote(t, safe=',')`],
    ['from-entities strict', `t: t.encode('ascii', 'xmlcharrefreplace').decode()`],
    ['from-entities strict', each(`''.join('&#%d;' % (u & 65535) for u in ${units})`)],
    ['from-angle-escapes', each(`'<U+%04X>' % ord(c)`)],
    ['from-excel-escapes', each(`''.join('_x%04X_' % (u & 65535) for u in ${units})`)],
    ['from-rtf-escapes', each(`''.join('\\\\u%d?' % u for u in ${units})`)],
    [
      'from-imap-utf7',
      `t: __import__('re').sub('[^ -~]+', lambda m: '&' + m[0].encode('utf-7').decode()[1:].replace('/', ','), t)`,
    ],
  ])('%s: %s', async (step, expression) => {
    const escaped = python<string>(
      expression,
      TEXTS.map((text) => [text]),
    );
    expect(await decoded(step, escaped.join('\n'))).toBe(TEXTS.join('\n'));
  });

  test('bytes in a code page, with second bytes that are printed as ASCII', async () => {
    const cases = [
      ...Object.values(SENTENCES).flatMap(([text, ...pages]) => pages.map((page) => [text, page])),
      ['ソフトの表', 'cp932'],
    ];
    const escaped = python<string>('t, page: repr(t.encode(page))[2:-1]', cases);
    for (const [index, [text, page]] of cases.entries())
      expect(await decoded(`from-hex-escapes ${page}`, escaped[index]!)).toBe(text);
  });

  test('host names', async () => {
    const hosts = ['bücher.example', 'пример.испытание', '例え.テスト'];
    const escaped = python<string>(
      `t: t.encode('idna').decode()`,
      hosts.map((host) => [host]),
    );
    expect(await decoded('from-punycode', escaped.join(' '))).toBe(hosts.join(' '));
  });
});

test("what JavaScript's escape writes comes back", async () => {
  expect(await decoded('from-percent-u', `got ${escape('Łódź, 5 € 😀')} 20%25`)).toBe(
    'got Łódź, 5 € 😀 20%25',
  );
});

test.skipIf(!hasTool('git') || process.platform !== 'linux')('what git and ls print comes back', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'été à Київ'), '');
  const output = (command: string, ...args: string[]) =>
    run(command, args, '', { cwd, env: { PATH: process.env.PATH, LC_ALL: 'C' } }).text;
  const names = [output('ls', '--quoting-style=shell-escape'), output('ls', '-Q')];
  output('git', 'init');
  names.push(output('git', 'status', '--short'));
  expect(names.join('')).not.toMatch(/[^\0-\x7f]/);
  expect(await decoded('from-octal-escapes', names.join(''))).toBe(
    `'été à Київ'\n"été à Київ"\n?? "été à Київ"\n`,
  );
});

test.each([
  // RFC 3501, section 5.1.3
  ['from-imap-utf7', '~peter/mail/&U,BTFw-/&ZeVnLIqe-', '~peter/mail/台北/日本語'],
  ['from-imap-utf7', 'Q&-A/Entw&APw-rfe', 'Q&A/Entwürfe'],
  ['from-hex-escapes', String.raw`C:\tools\bin\r\xc3\xa9.txt`, String.raw`C:\tools\bin\ré.txt`],
  ['from-hex-escapes', String.raw`C:\001\x64\x86\xdebug\\xc3\xa9t`, String.raw`C:\001\x64\x86\xdebug\ét`],
  ['from-hex-escapes', String.raw`\x1b[1m\xc3\xa9\x5cx41\n`, String.raw`\x1b[1mé\x5cx41\n`],
  ['from-unicode-escapes', String.raw`C:\u1234\Ren\u00e9e\new`, String.raw`C:\u1234\Renée\new`],
  ['from-unicode-escapes', String.raw`\u{1F600} \x{263A} \ud83d!`, String.raw`😀 ☺ \ud83d!`],
  ['from-url-escapes', '/a%20b /%C3%A9%20%2F%26%25', '/a%20b /é %2F%26%25'],
  ['from-url-escapes', '/caf%25C3%25A9', '/caf%C3%A9'],
  ['from-entities strict', '&amp;lt; &reg &#146; &#0; &#27; &nope;', '&lt; &reg ’ &#0; &#27; &nope;'],
  ['from-excel-escapes', 'a_x000D_\nb_x005F_x000D_', 'a\r\nb_x000D_'],
  ['from-rtf-escapes', String.raw`caf\'e9 caf\u233\'e9 \u26085\'93\'fa`, 'café café 日'],
  ['from-rtf-escapes', String.raw`\uc0\u1044 \u1072 !`, 'Да!'],
])('%s changes only the escapes of %s', async (step, text, expected) => {
  expect(await decoded(step, text)).toBe(expected);
});

test('what stands for no character is kept, and its offset is given', async () => {
  const { text, notes } = await cook('decode utf-8 | from-hex-escapes', 'é \\xff\n\\xc3\\xa9\\xf0\\x9f...');
  expect(text).toBe('é \\xff\né\\xf0\\x9f...');
  expect(notes).toMatchObject([
    { offset: 16, message: expect.stringContaining('cut short') },
    { offset: 3, message: expect.stringContaining('no character in UTF-8') },
  ]);
  await expect(decoded('from-hex-escapes utf-16le', 'a')).rejects.toMatchObject({ kind: 'usage' });
});

test.each([
  ['from-hex-escapes', '\\xe6\\x9d\\xb1a', '東a'],
  ['from-unicode-escapes', '\\ud83d\\ude00😀', '😀😀'],
  ['from-url-escapes', '%E6%9D%B1%20', '東 '],
  ['from-entities strict', '&eacute; &#1052;', 'é М'],
])('%s reads a very long line in chunks of any size', async (step, escaped, plain) => {
  for (const sizes of [[1e6], [997], [16384, 3]]) {
    const { text } = await cook(`decode utf-8 | ${step}`, escaped.repeat(9000), { sizes });
    expect(text === plain.repeat(9000)).toBe(true);
  }
});

const STEPS = ['unicode', 'hex', 'octal', 'surrogate', 'url', 'angle', 'excel', 'rtf']
  .map((name) => `from-${name}-escapes`)
  .concat(
    'from-hex-escapes gb18030',
    'from-percent-u',
    'from-imap-utf7',
    'from-punycode',
    'from-entities strict',
  );
const SCRAPS = String.raw`\ \\ \x \xc3 \xa9 \x81 \303 \251 '$' ' \u \ud83d \ude00 \udcc3 \udca9 \u{110000} \'e9 \u-1 \u233
  \uc2 ? % %C3 %A9 %25 %u %uD83D & &# &#x ; &amp; &#55357; <U+ D800 FFFFFFFF > _x _ &AOk - xn-- 9ca C: 0 e9 é 😀 ...`;
const scraps = fc.string({
  unit: fc.constantFrom(...SCRAPS.split(/\s+/), ' ', '\n'),
  maxLength: 30,
  size: 'max',
});

test.each(STEPS)('%s loses nothing, wherever chunks end', (step) =>
  fc.assert(
    fc.asyncProperty(scraps, chunkSizes, async (text, sizes) => {
      const whole = await cook(`decode utf-8 | ${step}`, text);
      expect(await cook(`decode utf-8 | ${step}`, text, { sizes })).toEqual(whole);
      expect(whole.text).not.toMatch(/[\0\ufffd]/);
      expect(whole.text.length).toBeLessThanOrEqual(text.length);
    }),
  ),
);
