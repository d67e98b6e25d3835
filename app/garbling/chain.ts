// The window imports this, so it needs nothing from Node.
import { withByteOrder, type EncodingName } from '../encodings/catalogue';
import { resolveEncoding } from '../encodings/names';
import { usageError } from '../errors';
import { visibleText } from '../visible-text';

/** Text was written in one encoding and read in another. */
export interface Mistake {
  written: EncodingName;
  read: EncodingName;
}

/** Mistakes in the order they were made. */
export type Chain = readonly Mistake[];

export const MAX_CHAIN_LENGTH = 8;

/** `utf-8:windows-1252,utf-8:windows-1252` */
export function formatChain(chain: Chain): string {
  return chain.map(formatMistake).join(',');
}

export function formatMistake({ written, read }: Mistake): string {
  return `${written}:${read}`;
}

export function parseChain(text: string): Chain {
  return text.split(',').map((pair) => {
    const names = pair.split(':').map((name) => name.trim());
    if (names.length !== 2) {
      throw usageError(
        `"${visibleText(pair)}" is not a mistake. Write WRITTEN:READ, such as utf-8:windows-1252.`,
      );
    }
    const [written, read] = names.map((name) => withByteOrder(resolveEncoding(name)));
    return { written: written!, read: read! };
  });
}
