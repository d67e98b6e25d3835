import type { EncodingName } from '@app/encodings/catalogue';
import type { ByteOrder, NumberType } from '@app/search/find/number';
import type { FindQuery } from '@app/search/find/query';

/** One for the window, so that the same thing is easily looked for in another tab or stage. */
class FindForm {
  kind = $state<FindQuery['kind']>('text');
  pattern = $state('');
  showsReplace = $state(false);
  replacement = $state('');
  /** Null for the encoding that the view is read in. */
  encoding = $state<EncodingName | null>(null);
  allEncodings = $state(false);
  matchCase = $state(false);
  type = $state<NumberType>('uint32');
  byteOrder = $state<ByteOrder>('both');

  queryFor(viewEncoding: EncodingName | null): FindQuery {
    const { kind, pattern, type, byteOrder } = this;
    if (kind === 'hex') return { kind, pattern };
    if (kind === 'number') return { kind, pattern, type, byteOrder };
    const text = {
      pattern,
      ignoreCase: !this.matchCase,
      encoding: this.encoding ?? usualEncoding(viewEncoding),
    };
    if (kind === 'regex') return { kind, ...text };
    return { kind, ...text, encoding: this.allEncodings ? 'any' : text.encoding };
  }
}

export function usualEncoding(viewEncoding: EncodingName | null): EncodingName {
  return viewEncoding === null || viewEncoding === 'ascii' ? 'utf-8' : viewEncoding;
}

export const findForm = new FindForm();
