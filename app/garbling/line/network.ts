/**
 * A network with one hidden layer, from a row of evidence to the natural logarithm of a reading's odds against the
 * text as it stands. Each row is a hidden unit: its weight in the sum, its bias, then a weight for each input.
 */
export type Network = readonly ArrayLike<number>[];

export const UNIT_HEADER_SIZE = 2;

export function activationOf(unit: ArrayLike<number>, evidence: ArrayLike<number>): number {
  let sum = unit[1]!;
  for (let index = 0; index < evidence.length; index++)
    sum += unit[UNIT_HEADER_SIZE + index]! * evidence[index]!;
  return Math.max(0, sum);
}

/** The probability of each row of evidence, and last that of the text as it stands. */
export function probabilitiesOf(network: Network, rows: readonly ArrayLike<number>[]): number[] {
  const logOdds = rows.map((row) =>
    network.reduce((sum, unit) => sum + unit[0]! * activationOf(unit, row), 0),
  );
  const highest = Math.max(0, ...logOdds);
  const odds = [...logOdds, 0].map((value) => Math.exp(value - highest));
  const total = odds.reduce((sum, each) => sum + each);
  return odds.map((each) => each / total);
}
