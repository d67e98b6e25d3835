import { describe, expect, test } from 'vitest';
import { python, SENTENCES } from '../../support/sentences';
import { hasTool } from '../../support/tools';
import { misread, repair, repairEachLine } from './support';

describe.skipIf(!hasTool('python3'))('text that Python garbled', () => {
  const sentences = Object.values(SENTENCES);
  const english = 'Your parcel is waiting at the post office.';
  const families: Record<string, [text: string, chain: string[][]][]> = {
    'UTF-8 as a page': sentences.flatMap(([text]) =>
      ['cp1252', 'latin1', 'cp1251', 'cp437', 'mac_roman', 'koi8_r', 'iso8859_2'].map((page) => [
        text,
        [['utf8', page]],
      ]),
    ),
    'UTF-8 several times': sentences.map(([text]) => [
      text,
      [
        ['utf8', 'cp1251'],
        ['utf8', 'cp1252'],
        ['utf8', 'cp1252'],
      ],
    ]),
    'a page as another': sentences.flatMap(([text, ...pages]) =>
      pages.map((page) => [text, [[page, page === 'cp1252' ? 'cp1251' : 'cp1252']]]),
    ),
    'a page as another, then UTF-8': [
      [
        SENTENCES.russian[0],
        [
          ['cp1251', 'cp1252'],
          ['utf8', 'cp1252'],
        ],
      ],
    ],
    'as East Asian text': [
      [SENTENCES.korean[0], [['cp949', 'gbk']]],
      [SENTENCES.japanese[0], [['cp932', 'gbk']]],
      [SENTENCES.russian[0], [['utf8', 'gbk']]],
      [SENTENCES.german[0], [['utf8', 'cp932']]],
    ],
    'UTF-16': ['utf_16_le', 'utf_16_be'].flatMap((wide) => [
      [english, [['utf8', wide]]],
      [english, [[wide, 'cp1252']]],
      [SENTENCES.greek[0], [[wide, 'latin1']]],
      [SENTENCES.russian[0], [[wide, wide === 'utf_16_le' ? 'utf_16_be' : 'utf_16_le']]],
    ]),
  };

  test.each(Object.entries(families))('%s', async (_, cases) => {
    const garbled = python<string>(
      'text, chain: [text := misread(text.encode(written), read) for written, read in chain][-1]',
      cases,
    );
    for (const [index, [text, chain]] of cases.entries()) {
      expect.soft((await repair(garbled[index]!)).text, String(chain)).toBe(text);
      expect.soft(await repairEachLine(`${garbled[index]}\n`), `${chain}, by line`).toBe(`${text}\n`);
    }
  });
});

test.each([
  ['a short paste', 'Ïðèâåò, ìèð', 'Привет, мир'],
  ['one word', 'JosÃ©', 'José'],
  ['one sign', 'Â£5', '£5'],
  ['emoji', 'done ðŸŽ‰ðŸ˜€', 'done 🎉😀'],
  ['a BOM', 'ï»¿id,name', 'id,name'],
  ['a BOM before sound text', 'ï»¿nom,prénom', 'nom,prénom'],
  ['UTF-16 with its BOM', 'ÿþH\0i\0\r\0\n\0y\0o\0u\0\r\0\n\0', 'Hi\r\nyou\r\n'],
  [
    'UTF-16 with plain text appended',
    `${'\0o\0k\0a\0y\0\n'.repeat(300)}plain text\n`,
    `${'okay\n'.repeat(300)}plain text\n`,
  ],
  ['UTF-16 that lost its last NUL', 'H\0e\0l\0l\0o', 'Hello'],
  ['UTF-16 with a line end added', 'H\0e\0l\0l\0o\0\n', 'Hello\n'],
  ['bytes as UTF-16, padded', '效汬\u206f潷汲d', 'Hello world'],
  ['bytes as UTF-16, with the odd one lost', '效汬\u206f潷汲\ufffd', 'Hello worl\ufffd'],
  ['misread CESU-8', 'ok í\xa0½í¸€', 'ok 😀'],
  ['C1 punctuation', 'it\x92s \x93fine\x94 \x96 5 \x80', 'it’s “fine” – 5 €'],
  ['C1 punctuation beside other scripts', 'Москва: it\x92s fine', 'Москва: it’s fine'],
  ['one word of a line', 'Zoë met JosÃ© in Köln', 'Zoë met José in Köln'],
  ['a phrase in sound text', 'Le café dit Ïðèâåò, ìèð', 'Le café dit Привет, мир'],
  ['fields in different ways', '7;MÃ¼ller;Ìîñêâà ñòîëèöà;Genève', '7;Müller;Москва столица;Genève'],
  ['fields to different depths', 'MÃ¼ller\tJosÃƒÂ©', 'Müller\tJosé'],
  ['a word without spaces around it', '你好ä¸–ç•Œ', '你好世界'],
  ['a flattened no-break space', 'voilÃ  le cafÃ©', 'voilà le café'],
  ['one that merged with a space', 'dÃ©jÃ vu', 'déjà vu'],
  ['one that was trimmed', 'la cittÃ', 'la città'],
  ['a replaced byte', 'â€œyesâ€\ufffd she said', '“yes” she said'],
  ['a byte made "?"', 'Ð\xa0Ð¾Ñ?Ñ?Ð¸Ñ?', 'Россия'],
  ['dropped bytes', 'Ð\xa0Ð¾ÑÑÐ¸Ñ', 'Россия'],
  ['an emoji that cannot be known', 'cafÃ© ðŸ‘\ufffd', 'café \ufffd'],
  ['UTF-8 as GBK, with its odd byte lost', '浣犲ソ锛屼笘鐣\ufffd', '你好，世\ufffd'],
  ['garbled loss among garbled text', 'cafÃ© Mï¿½ller', 'café M\ufffdller'],
  ['line ends of every kind', 'Ã©tÃ©\r\nÃ©tÃ©\rÃ©tÃ©\n', 'été\r\nété\rété\n'],
])('repairs %s', async (_, garbled, text) => {
  expect((await repair(garbled)).text).toBe(text);
  if (!garbled.includes('\n\0')) expect(await repairEachLine(garbled)).toBe(text);
});

test('repairs a file of CESU-8', async () => {
  const { text, best } = await repair(Buffer.from('6f6b20eda0bdedb880', 'hex'));
  expect([text, best?.recipe]).toEqual(['ok 😀', 'from-cesu-8 | decode utf-8']);
});

const SOUND = [
  ...Object.values(SENTENCES).flatMap(([text]) => [text, text.toUpperCase(), ...text.split(' ')]),
  ...[
    'Þórður Ægisson',
    'Bjørn Dæhlie, Tromsø',
    'Łódź / Αθήνα / 東京 / Київ',
    'Mötley Crüe',
    'PDF-файл',
    '卡拉OK',
  ],
  ...[
    'NESCAFÉ®',
    '“AMANHÃ”',
    'IRMÃ DO PAI',
    'JOSÉ’S',
    '„Fuß“',
    'Gruß…',
    'VÝŠKA',
    'Її',
    'её',
    'ÄÖÜ',
    'ÅÄÖ åäö',
    'äöü ÄÖÜ ß',
    'àâçéèêëîïôûùüÿ',
    'ﾔﾏﾀﾞ ﾀﾛｳ',
    'm(_ _)m ﾖﾛｼｸ',
  ],
  ...['√π ≈ 1.77', 'x² + y² = r²', '½ + ¼ = ¾', '2×½', 'a≤b≥c', '3.5 Å²', '£ € ¥ ¢', '±0.5°', '§§ 3–5'],
  ...['┌──┬──┐', '│ a │ b │', '╚═╩═╝', '░▒▓█', '¯\\_(ツ)_/¯', '(╯°□°)╯︵ ┻━┻', 'ò_ó', '👨‍👩‍👧', '魑魅魍魉'],
  ...[
    'e\u0301 and ﬁ stay “as they are”',
    'Dâts no valits',
    'ᏣᎳᎩ ᎦᏬᏂᎯᏍᏗ',
    'àáâãäåæçèéêëìíîïðñòóôõö',
    'keys: а б в г д е ж',
    '[А-яЁё] in a pattern',
    'one\x85two\x85',
    '这是一个测\ufffd',
    'Gr\ufffd\ufffde aus Köln',
    'Прив\ufffdт, мир',
    'Mï¿½ller',
    '锟斤拷锟斤拷',
    '?????',
  ],
];

test('sound text is left alone, a line at a time and all together', async () => {
  for (const line of SOUND) expect.soft((await repair(line)).text).toBe(line);
  expect(await repairEachLine(SOUND.join('\n'))).toBe(SOUND.join('\n'));
  expect((await repair(SOUND.join('\n'))).best).toBeNull();
});

describe('a whole file', () => {
  const [russian] = SENTENCES.russian;

  test('lends its evidence to lines that have too little', async () => {
    const garbled = 'Ïîñûëêà æä¸ò âàñ íà ïî÷òå\nè\nÿ\n';
    expect((await repair(garbled)).text).toBe('Посылка ждёт вас на почте\nи\nя\n');
    expect(await repairEachLine(garbled)).toBe('Посылка ждёт вас на почте\nè\nÿ\n');
  });

  test('keeps one sound line far down among garbled ones', async () => {
    const sound = 'Le café est déjà prêt\n';
    const { text, best } = await repair('Ïîñûëêà æä¸ò âàñ\n'.repeat(1500) + sound);
    expect(text).toBe('Посылка ждёт вас\n'.repeat(1500) + sound);
    expect(best?.recipe).toBe('decode utf-8 | repair-parts windows-1251:windows-1252');
  });

  test('gives up one garbled line far down among sound ones', async () => {
    const sound = `${russian}\n`.repeat(8000);
    expect((await repair(`${sound}JosÃ©\n${sound}`)).text).toBe(`${sound}José\n${sound}`);
  });

  test('may be one long line with no ASCII', async () => {
    const text = SENTENCES.chinese[0].repeat(3000);
    expect(await repair(misread(text))).toMatchObject({ text, best: { partial: false } });
  });
});
