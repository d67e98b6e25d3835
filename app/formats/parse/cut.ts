import type { Chunks } from '../../bytes/chunks';
import { dataErrorAt, HexplainError } from '../../errors';
import { countOf, describeOffset } from '../../numbers';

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

/** Checks the bytes against the count that the tool gave for them. */
export async function* withCount(bytes: Chunks, count: number, offset: number): Chunks {
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    yield chunk;
  }
  if (size === count) return;
  const cause = `The value has ${countOf(size, 'byte')}, not the ${count} given`;
  throw size < count ? new CutError(offset, cause) : dataErrorAt(offset, cause);
}
