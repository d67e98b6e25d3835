import { HexplainError } from '../../errors';
import { describeOffset } from '../../numbers';

/** The text is sound as far as it goes, but holds only the start of the data. */
export class CutError extends HexplainError {
  constructor(
    offset: number,
    readonly reason = 'The tool that printed this left bytes out',
  ) {
    super('data', `${reason} at ${describeOffset(offset)}.`, offset);
  }
}

/** Three dots, or the one character in UTF-8. */
export const ELLIPSIS = String.raw`(?:\.{3}|\xe2\x80\xa6)`;
