import { createHash } from 'node:crypto';
import { drawCase, type Case } from './cases';
import { corpusOf } from './corpus';
import { Dice } from './dice';

/** One line of the corpus in five is kept for measuring, and never fitted on. */
export function* draw(purpose: 'fitting' | 'measuring', count: number, seed: number): Generator<Case> {
  const isHeldOut = (line: string): boolean => createHash('md5').update(line).digest()[0]! % 5 === 0;
  const corpus = corpusOf((line) => isHeldOut(line) === (purpose === 'measuring'));
  const dice = new Dice(seed);
  for (let index = 0; index < count; index++) yield drawCase(corpus, dice);
}
