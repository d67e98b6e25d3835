import { USUAL_SUSPECTS } from '@app/garbling/likely-mistakes';
import { evidenceFor } from '@app/garbling/line/evidence';
import { UNIT_HEADER_SIZE } from '@app/garbling/line/network';
import { rankReadings, readingsWorthWeighing } from '@app/garbling/line/rank-readings';
import { NETWORK } from '@app/garbling/line/weights.generated';
import { expect, test } from 'vitest';

test('the weights were fitted on the evidence that is gathered now', () => {
  const [row] = evidenceFor('JosÃ©', readingsWorthWeighing('JosÃ©', USUAL_SUSPECTS));
  expect(NETWORK[0]).toHaveLength(UNIT_HEADER_SIZE + row.length);
});

test.each(['啊', '嗯', 'ｗ', 'Ô', 'é', 'ы', '²'])('%s is no more suspect for being repeated', (character) => {
  for (const count of [3, 12, 200])
    expect(rankReadings(character.repeat(count), USUAL_SUSPECTS).soundness).toBeGreaterThan(0.5);
});

test('a result that rests on several guesses is not called sure', () => {
  const [best] = rankReadings('ÐÑÐ¸Ð²ÐµÑ Ð¼Ð¸Ñ', USUAL_SUSPECTS).readings;
  expect(best.confidence).toBeLessThan(0.9);
});
