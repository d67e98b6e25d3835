import { inspect } from '@app/diagnose/inspect';
import { forceRepair, garble, type Span } from '@app/diagnose/garbled-text/choose-repair';
import { parseChain } from '@app/garbling/chain';
import { describeChain } from '@app/garbling/describe-chain';
import { describe, expect, test } from 'vitest';
import { repair, replay, sourceOf } from './support';

const BRACKETS = { same: ['', ''], changed: ['[', ']'], guessed: ['{', '}'] };
const marked = (spans: Span[]) => spans.map(({ text, mark }) => BRACKETS[mark].join(text)).join('');

test('a repair says what happened, and is plain data', async () => {
  const { best } = await repair('Ïðèâåò, ìèð');
  expect(best).toMatchObject({
    summary: 'Windows-1251 was read as Windows-1252.',
    recipe: 'decode utf-8 | encode windows-1252 | decode windows-1251',
    prevention: expect.stringContaining('the text is Windows-1251'),
    guessed: false,
  });
  expect(best!.confidence).toBeGreaterThan(0.95);
  expect(structuredClone(best)).toEqual(best);
});

test.each([
  ['Ã…ngstrÃ¶m;SÃ£o', '[Ã…]ngstr[Ã¶]m;S[Ã£]o', '[Å]ngstr[ö]m;S[ã]o'],
  ['Zoë, JosÃƒÂ©, MÃ¼ller', 'Zoë, Jos[ÃƒÂ©], M[Ã¼]ller', 'Zoë, Jos[é], M[ü]ller'],
  ['â€œyesâ€? she said', '[â€œ]yes{â€?} she said', '[“]yes{”} she said'],
])('marks the changes in %s', async (garbled, before, after) => {
  const [sample] = (await repair(garbled)).best!.samples;
  expect([marked(sample!.before), marked(sample!.after)]).toEqual([before, after]);
});

test('other readings differ from the best, and replay to what they show', async () => {
  const garbled = 'Ïîøòà è ìîðå';
  const { best, others, text } = await repair(garbled);
  expect(others.length).toBeGreaterThan(0);
  for (const { recipe, samples, confidence } of others) {
    const shown = samples[0]!.after.map(({ text }) => text).join('');
    expect(shown).not.toBe(text);
    expect((await replay(recipe, garbled)).toString()).toBe(shown);
    expect(confidence).toBeLessThan(best!.confidence!);
  }
});

test.each([
  ['utf8:1252,utf8:1252', 'UTF-8 was read as Windows-1252, twice over.'],
  [
    'koi8-r:1251,utf8:latin1',
    'KOI8-R was read as Windows-1251; then that was saved as UTF-8 and read as ISO 8859-1.',
  ],
])('describes %s', (chain, words) => {
  expect(describeChain(parseChain(chain))).toBe(words);
});

test('a forced chain is undone throughout, or where it can be', async () => {
  const forced = async (text: string, chain: string) =>
    (await replay((await forceRepair(sourceOf(text), 'utf-8', parseChain(chain))).recipe, text)).toString();
  expect(await forced('café', '1251:1252')).toBe('cafй');
  expect(await forced('Київ\nJosÃ©', 'utf8:1252')).toBe('Київ\nJosé');
  await expect(forced('Київ', 'utf8:1252')).rejects.toThrow('U+041A');
});

test('shows how a text looks after a chain', () => {
  expect(garble('José', parseChain('utf8:1252,utf8:1252'))).toBe('JosÃƒÂ©');
  expect(garble('Да, José', parseChain('1252:utf8'))).toBe('??, Jos\ufffd');
});

describe('findings', () => {
  async function findingOf(kind: string, data: string | Uint8Array) {
    const finding = (await inspect(sourceOf(data))).findings.find((finding) => finding.kind === kind);
    const bytes = Buffer.from(data);
    const at = finding?.places.map(({ offset, length }) => bytes.subarray(offset, offset + length));
    return finding && { ...finding, texts: at!.map(String) };
  }

  test.each([
    ['throughout', ''],
    ['in part', 'Zoë\n'],
  ])('mojibake %s counts lines and lists every spot', async (_, sound) => {
    const text = `\ufeffid\nJosÃ© MÃ¼ller\n${sound}plain\nSÃ£o\n`;
    const finding = await findingOf('mojibake', text);
    expect(finding).toMatchObject({ offset: 9, length: 4, count: 2, texts: ['Ã©', 'Ã¼', 'Ã£'] });
    expect(finding!.message).toBe('UTF-8 was read as Windows-1252, on 2 lines. JosÃ© → José');
    expect((await replay(finding!.fix!, text)).toString()).toBe(`id\nJosé Müller\n${sound}plain\nSão\n`);
  });

  test('mojibake is placed in the bytes of the file, and counted across chunks', async () => {
    const finding = await findingOf(
      'mojibake',
      Buffer.from(`\ufeff${'JosÃ© MÃ¼ller\n'.repeat(30_000)}`, 'utf16le'),
    );
    expect(finding).toMatchObject({ offset: 8, length: 4, count: 30_000 });
  });

  test.each([
    ['1;?????? ???;Oslo', ['?????? ???'], 'code page that lacks them'],
    ['1,???,Gr??e', ['???', '??'], 'code page that lacks them'],
    ['M\ufffd\ufffdller', ['\ufffd\ufffd'], 'wrong encoding'],
    ['Mï¿½ller, 锟斤拷', ['ï¿½', '锟斤拷'], 'misread in turn'],
  ])('%s has lost characters', async (text, texts, cause) => {
    const finding = await findingOf('lost-characters', text);
    expect(finding).toMatchObject({ texts, fix: null, message: expect.stringContaining(cause) });
    expect(await findingOf('mojibake', text)).toBeUndefined();
  });

  test.each(['What??? Really????', 'Quoi ???', 'a ?? b; c ??= d', 'VALUES (?, ?, ?)', '4D ?? ?? 5A'])(
    '%s has not',
    async (text) => {
      expect(await findingOf('lost-characters', text)).toBeUndefined();
    },
  );

  test('a run of lost characters across chunks is one place', async () => {
    expect(await findingOf('lost-characters', `a ${'\ufffd'.repeat(200_000)} b`)).toMatchObject({
      offset: 2,
      count: 1,
    });
  });
});
