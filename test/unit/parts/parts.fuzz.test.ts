import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isFailure } from '@app/errors';
import { cook, textOf } from '../../support/recipes';
import { findingsIn, leavesOf, misread, partsOf, SAMPLES } from './support';

const SIGNS = [...'"\'\\<>&{}[](),;=#%\r\n\t \0é', '\\u', '--', ']]>', '</'];
const mutation = fc.record({
  at: fc.nat(),
  drop: fc.nat(6),
  add: fc.constantFrom('', ...SIGNS),
  cuts: fc.nat(9),
});

const onlyDataErrors = (error: unknown) => {
  if (!isFailure(error, 'data')) throw error;
  expect(error.message).not.toContain('has no part called');
};

test.each(Object.entries(SAMPLES))(
  'damaged %s gives parts that lie in it, or a clear error',
  async (_, [sample]) => {
    await fc.assert(
      fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 4 }), async (mutations) => {
        const text = mutations.reduce((before, { at, drop, add, cuts }) => {
          const index = at % (before.length + 1);
          return before.slice(0, index) + add + (cuts === 0 ? '' : before.slice(index + drop));
        }, sample);
        const size = Buffer.byteLength(text);
        const { parts, damage } = await partsOf(text);
        expect(damage?.offset ?? 0).toBeLessThanOrEqual(size);
        for (const { offset, length, recipe } of parts) {
          expect([length >= 0, offset + length <= size]).toEqual([true, true]);
          await cook(recipe, text).catch(onlyDataErrors);
        }
        for (const { fix } of await findingsIn(text)) if (fix) await cook(fix, text).catch(onlyDataErrors);
      }),
    );
  },
);

test('the strings of any JSON are its parts', async () => {
  const stringsOf = (value): string[] =>
    typeof value === 'string' ? [value] : Object.values(value).flatMap(stringsOf);
  const text = fc.string({ unit: 'binary', maxLength: 5 });
  const value = fc.array(
    fc.oneof(text, fc.array(text, { minLength: 1 }), fc.dictionary(text, text, { minKeys: 1 })),
    { minLength: 1, maxLength: 5 },
  );
  await fc.assert(
    fc.asyncProperty(value, async (items) => {
      expect((await leavesOf(JSON.stringify(items))).map(([, content]) => content)).toEqual(stringsOf(items));
      expect(await textOf('decode utf-8 | pretty-json', JSON.stringify(items))).toBe(
        `${JSON.stringify(items, null, 2)}\n`,
      );
    }),
  );
});

test('undoing a mistake in the values of any JSON gives the values back', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a "\\\n/éß€Я中😀') });
  await fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 1 }), fc.boolean(), async (values, isEscaped) => {
      const escape = (unit: string) => (isEscaped ? `\\u00${unit.charCodeAt(0).toString(16)}` : unit);
      const garbled = JSON.stringify(values.map(misread)).replace(/[\x80-\xff]/g, escape);
      expect(JSON.parse(await textOf('repair-values utf-8:iso-8859-1', garbled))).toEqual(values);
    }),
  );
});

test.each([
  ['JSON', '[', '{"k\\"":"a\\\\\\u00e9", "n":-1.5e3},', '0]'],
  ['XML', '<r>', '<a k="&amp;"><![CDATA[]]]]></a><!-- - -->', '</r>'],
  ['CSV', 'a,b\n', '"x""\n""",y\r\n', ''],
  ['SQL', '', "INSERT INTO `t` VALUES ('\\\\\\'''',_binary 'x'); /* ' */\n", ''],
])('%s reads the same wherever a window ends', async (_, start, record, end) => {
  const summariesOf = async (count: number, shift: number) => {
    const { parts, damage } = await partsOf('\n'.repeat(shift) + start + record.repeat(count) + end);
    return { damage, summaries: new Set(parts.filter(({ isLeaf }) => isLeaf).map(({ summary }) => summary)) };
  };
  const expected = await summariesOf(3, 0);
  const count = Math.ceil(270_000 / record.length);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(record.length),
      async (shift) => void expect(await summariesOf(count, shift)).toEqual(expected),
    ),
    { numRuns: 3 },
  );
});
