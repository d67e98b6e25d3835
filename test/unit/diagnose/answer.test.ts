import { memorySource } from '@app/bytes/source';
import { answerOf, outlookOf } from '@app/diagnose/answer';
import { explain } from '@app/diagnose/inspect';
import { solve } from '@app/diagnose/solve';
import { expect, test } from 'vitest';
import { spool } from '../../support/recipes';
import { misread } from '../repair/support';

const sourceOf = (data: string | Uint8Array) => memorySource(Buffer.from(data));
const answerTo = async (data: string | Uint8Array) => answerOf(await solve(sourceOf(data), { spool }));

test('going on from the outlook gives what solve gives', async () => {
  const source = sourceOf(Buffer.from(misread('Crème brûlée à Orléans')).toString('base64'));
  const { first } = await outlookOf(source, await explain(source));
  const rest = await solve(source, { spool, first: first.recipe });
  const whole = await solve(source, { spool });
  expect([rest.recipe, [first, ...rest.done]]).toEqual([whole.recipe, whole.done]);
  expect((await answerOf(rest)).start).toEqual({ text: 'Crème brûlée à Orléans', isWhole: true });
});

test('the start of a long result does not end in half a character', async () => {
  const { start } = await answerTo('日本語のテキストです。'.repeat(500));
  expect(start.isWhole).toBe(false);
  expect(start.text).toBe('日本語のテキストです。'.repeat(500).slice(0, start.text.length));
});

test('a doubtful repair is shown beside the text as it is, from the line where they differ', async () => {
  const { recipe, readings } = await answerTo(
    `${'plain line\n'.repeat(900)}${misread('são paulo nîmes tromsø').toLowerCase()}\n`,
  );
  expect(recipe).toEqual([]);
  expect(readings.map(({ sample }) => sample)).toEqual([
    'são paulo nîmes tromsø\n',
    'sã£o paulo nã®mes tromsã¸\n',
  ]);
});

test('a close call inside a layer is still a close call', async () => {
  const { readings } = await answerTo(
    `data:text/plain;base64,${Buffer.from('Kad\xfdk\xf6', 'latin1').toString('base64')}`,
  );
  expect(readings.map(({ sample }) => sample)).toEqual(expect.arrayContaining(['Kadıkö', 'Kadýkö']));
});

test('a text too short for a finding is not called sound when it is likelier garbled', async () => {
  const { recipe, readings } = await answerTo(misread('Nº 5'));
  expect([recipe, readings.map(({ sample }) => sample)]).toEqual([[], ['Nº 5', 'NÂº 5']]);
  for (const sound of ['Nº 5', 'SÃO', 'é', 'Да']) expect((await answerTo(sound)).left).toEqual([]);
});
