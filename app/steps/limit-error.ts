import { HexplainError } from '../errors';
import { describeSize } from '../numbers';

export class LimitError extends HexplainError {
  constructor(limit: number) {
    super('data', `Stopped at the decompression limit of ${describeSize(limit)}.`);
  }
}
