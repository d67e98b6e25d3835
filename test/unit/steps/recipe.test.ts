import fc from 'fast-check';
import { expect, test } from 'vitest';
import { STEP_NAMES, STEPS } from '@app/steps/catalogue';
import { fallbackFor, findTypeMismatch, formatRecipe, makeStep } from '@app/steps/recipe';
import { parseRecipe, recipeCommand, reverseRecipe } from '@app/steps/recipe';
import { describeChange } from '@app/steps/size-change';
import { hasTool, run } from '../../support/tools';

const awkward = fc.string({
  minLength: 1,
  unit: fc.oneof(
    fc.constantFrom(...`'"\\|$\`%!- \n\r\t\x1b\u202e‘’`),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});
const replacing = (from, to) => [makeStep('decode', { encoding: '1251' }), makeStep('replace', { from, to })];

test.each([
  ['decode CP1251|encode UTF8', 'decode windows-1251 | encode utf-8'],
  ['decode utf-8 keep-bom replace', 'decode utf-8 replace keep-bom'],
  ['decode utf-8 fail', 'decode utf-8'],
  ['slice 0x10 | zlib 6 | gzip huffman | hash SHA-256', 'slice 16 | zlib | gzip huffman | hash sha256'],
  [`replace 'a|b' "" | replace C:\\x it's`, `replace "a|b" "" | replace "C:\\\\x" "it's"`],
  [`replace '\\r\\n' "\\u{1F600}\\x00"`, 'replace "\\r\\n" "😀\\x00"'],
  ['to-mime-header latin1', 'to-mime-header iso-8859-1'],
  ['  ', ''],
])('%s is written back as %s', (text, canonical) => {
  expect(formatRecipe(parseRecipe(text))).toBe(canonical);
});

test.each([
  ['zlib | base64', 7, 'to-base64 or from-base64'],
  ['zlib 10', 5, 'not one of 0, 1'],
  ['zlib || gzip', 6, 'missing before'],
  ['zlib |', 5, 'missing after'],
  ['to-hex 1', 7, 'does not fit'],
  ['decode', 0, 'needs ENCODING'],
  ['decode utf-9', 7, 'Did you mean'],
  ['replace "a b', 8, 'never closed'],
  ['replace "a\\d" b', 10, 'not an escape'],
  ['replace "" b', 8, 'cannot be empty'],
  ['replace "\\ud800" b', 8, 'surrogate'],
  ['slice -1', 6, 'whole number'],
  ['constructor', 0, 'no step'],
  [Array(65).fill('zlib').join('|'), 320, 'at most 64'],
])('%s is refused at %i', (text, offset, message) => {
  expect(() => parseRecipe(text)).toThrow(
    expect.objectContaining({ kind: 'usage', offset, message: expect.stringContaining(message) }),
  );
});

test('any argument survives formatting, on one line with no control character', () => {
  fc.assert(
    fc.property(awkward, awkward, (from, to) => {
      const text = formatRecipe(replacing(from, to));
      expect(text).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
      expect(parseRecipe(text)).toEqual(replacing(from, to));
    }),
  );
});

test('a type mismatch names the missing step', () => {
  expect(findTypeMismatch(parseRecipe('replace a b'))).toMatchObject({
    index: 0,
    missing: { name: 'decode' },
  });
  expect(findTypeMismatch(parseRecipe('decode utf-8 | zlib'))?.message).toContain(
    'Put encode ENCODING before it',
  );
  expect(findTypeMismatch(parseRecipe('decode utf-8 | encode utf-16 | zlib'))).toBeNull();
});

test('reversing inverts each step, last first, or names the one that has no inverse', () => {
  const reversed = (text) => formatRecipe(reverseRecipe(parseRecipe(text)));
  expect(reversed('from-base64 | unzlib | decode 1251')).toBe(
    'decode utf-8 | encode windows-1251 | zlib | to-base64',
  );
  expect(reversed('to-literal c 40 | to-percent form')).toBe('from-percent form | from-literal c');
  expect(() => reversed('zlib | hash md5')).toThrow('hash md5 has no inverse');
});

test.each(STEP_NAMES.filter((name) => STEPS[name].inverse))(
  'the inverse of %s is a step of the opposite type',
  (name) => {
    const inverse = STEPS[name].inverse!({ encoding: 'utf-8', format: 'c' });
    expect(STEPS[inverse!.name]).toMatchObject({ input: STEPS[name].output, output: STEPS[name].input });
  },
);

test('a fallback is offered once', () => {
  const { step } = fallbackFor(makeStep('gunzip'))!;
  expect([formatRecipe([step]), fallbackFor(step)]).toEqual(['gunzip salvage', null]);
});

test.skipIf(!hasTool('sh'))('a shell hands over the recipe and any file name unchanged', () => {
  const path = awkward.filter((name) => !name.includes('\0'));
  fc.assert(
    fc.property(awkward, path, (from, name) => {
      const command = recipeCommand(replacing(from, ''), 'posix', name);
      const [, recipe, file] = run('sh', [
        '-c',
        `hexplain() { printf '%s\\0' "$@"; }; ${command}`,
      ]).text.split('\0');
      expect(command).not.toMatch(/[\0-\t\v-\x1f]/);
      expect([parseRecipe(recipe!), file]).toEqual([replacing(from, ''), name.replace(/^-/, './-')]);
    }),
  );
});

test.each(['powershell', 'cmd'] as const)('a recipe for %s holds nothing that Windows rewrites', (shell) => {
  expect(recipeCommand(replacing('"%x%"', '$a”'), shell)).toBe(
    String.raw`hexplain run "decode windows-1251 | replace '\x22\x25x\x25\x22' '\x24a\u{201D}'" -o "result.out"`,
  );
});

test('size changes are rounded without claiming that all is gone', () => {
  const changes = [
    [3, 4],
    [1000, 1],
    [5, 0],
    [1, 500],
    [1000, 1001],
    [0, 9],
    [7, 7],
  ];
  expect(changes.map(([a, b]) => describeChange(a!, b!))).toEqual([
    '+33%',
    '-99%',
    '-100%',
    '×500',
    '+<1%',
    '',
    '',
  ]);
});
