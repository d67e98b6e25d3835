import { HexplainError } from '../errors';
import { describeOffset, describeSize, MIB } from '../numbers';

const MAX_WINDOW = 256 * MIB;

/** Data that may well be sound, but needs what we do not give. */
export class Refusal extends HexplainError {
  constructor(name: string, need: string, offset: number) {
    super('data', `The ${name} data needs ${need}, as its header says at ${describeOffset(offset)}.`, offset);
  }
}

export function checkWindow(name: string, size: number, offset: number): void {
  if (size <= MAX_WINDOW) return;
  const need = `a window of ${describeSize(size)}, over the limit of ${describeSize(MAX_WINDOW)}`;
  throw new Refusal(name, need, offset);
}
