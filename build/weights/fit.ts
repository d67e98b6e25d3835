import { activationOf, probabilitiesOf, UNIT_HEADER_SIZE } from '../../app/garbling/line/network';
import type { Dice } from './dice';

export interface Example {
  rows: Float32Array[];
  /** The index of the right row; one past the last for sound text. */
  answer: number;
}

const NETWORKS = 4;
const HIDDEN_UNITS = 24;
const PASSES = 16;
const BATCH_SIZE = 128;
const RATE = 0.006;
/** Keeps weights small, so that text unlike the draw is not judged wildly. */
const DECAY = 0.02;

/** The mean of several networks, as one. Each alone is too sure of text unlike the draw, and in its own way. */
export function fit(examples: Example[], dice: Dice): Float64Array[] {
  const units = Array.from({ length: NETWORKS }, () => fitOne(examples, dice)).flat();
  for (const unit of units) unit[0]! /= NETWORKS;
  return units;
}

/** Makes the right answers as likely as it can, by Adam's method with weight decay. */
function fitOne(examples: Example[], dice: Dice): Float64Array[] {
  const width = UNIT_HEADER_SIZE + examples[0]!.rows[0]!.length;
  const blank = (): Float64Array[] => Array.from({ length: HIDDEN_UNITS }, () => new Float64Array(width));
  const network = blank().map((unit) => unit.map(() => 0.3 * (dice.next() - 0.5)));
  const [slopes, means, squares] = [blank(), blank(), blank()];
  const steps = Math.floor((PASSES * examples.length) / BATCH_SIZE);
  for (let step = 1; step <= steps; step++) {
    for (let count = 0; count < BATCH_SIZE; count++) addSlopes(network, dice.pick(examples), slopes);
    const rate = RATE * Math.min(step / 100, 1 - step / steps);
    network.forEach((unit, at) => {
      const [slope, mean, square] = [slopes[at]!, means[at]!, squares[at]!];
      for (let index = 0; index < width; index++) {
        mean[index] = 0.9 * mean[index]! + 0.1 * slope[index]!;
        square[index] = 0.99 * square[index]! + 0.01 * slope[index]! ** 2;
        unit[index]! -= rate * (mean[index]! / (Math.sqrt(square[index]!) + 1e-6) + DECAY * unit[index]!);
      }
      slope.fill(0);
    });
  }
  return network;
}

function addSlopes(network: Float64Array[], { rows, answer }: Example, slopes: Float64Array[]): void {
  const probabilities = probabilitiesOf(network, rows);
  rows.forEach((row, at) => {
    const error = probabilities[at]! - Number(at === answer);
    if (Math.abs(error) < 1e-4) return;
    network.forEach((unit, place) => {
      const activation = activationOf(unit, row);
      if (activation === 0) return;
      const [slope, inner] = [slopes[place]!, error * unit[0]!];
      slope[0]! += error * activation;
      slope[1]! += inner;
      for (let index = 0; index < row.length; index++)
        slope[UNIT_HEADER_SIZE + index]! += inner * row[index]!;
    });
  });
}
