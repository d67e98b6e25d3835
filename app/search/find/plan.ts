import type { Chunks } from '../../bytes/chunks';
import { isShifting, withByteOrderOf, type EncodingName } from '../../encodings/catalogue';
import { hexBytes } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { MatchBatch } from './batch';
import { exactBytes, type BytePattern } from './byte-pattern';
import { parseHexPattern } from './hex';
import { casesOf } from './letter-case';
import { numberBytes, type ByteOrder, type NumberType } from './number';
import { assertQuery, type FindRequest, type TextQuery } from './query';
import { compileRegex, escapeCharacter } from './regex';
import { scanBytes, type ByteSearch } from './scan-bytes';
import type { TextSearch } from './scan-text';

export interface FindPlan {
  /** The encodings in which a scan must start where a character does. */
  encodings: EncodingName[];
  /** `chunks` begin at `start` in the data. */
  scan(chunks: Chunks, start: number): AsyncGenerator<MatchBatch>;
}

/** `head` is the first four bytes of the data, which settle the byte order of `utf-16`. */
export async function planFind({ query, dataEncoding }: FindRequest, head: Uint8Array): Promise<FindPlan> {
  assertQuery(query);
  switch (query.kind) {
    case 'hex':
      return bytePlan([{ ...parseHexPattern(query.pattern), label: '' }]);
    case 'number':
      return bytePlan(numberPatterns(query.pattern, query.type, query.byteOrder));
    case 'regex': {
      const regex = compileRegex(query.pattern, query.ignoreCase);
      return decodingPlan({ regex, encoding: withByteOrderOf(head, query.encoding), overlaps: false });
    }
    case 'text': {
      const encoding = query.encoding === 'any' ? 'any' : withByteOrderOf(head, query.encoding);
      return textPlan({ ...query, encoding }, dataEncoding && withByteOrderOf(head, dataEncoding));
    }
  }
}

function bytePlan(patterns: BytePattern[], describe: ByteSearch['describe'] = hexBytes): FindPlan {
  return {
    encodings: [],
    scan: (chunks, start) => scanBytes(chunks, start, { patterns, describe }),
  };
}

function numberPatterns(text: string, type: NumberType, byteOrder: ByteOrder): BytePattern[] {
  const big = numberBytes(text, type);
  if (big.length === 1) return [{ ...exactBytes(big), label: type }];
  return [
    ...(byteOrder === 'big' ? [] : [{ ...exactBytes(big.toReversed()), label: `${type}le` }]),
    ...(byteOrder === 'little' ? [] : [{ ...exactBytes(big), label: `${type}be` }]),
  ];
}

async function decodingPlan(search: TextSearch): Promise<FindPlan> {
  const { scanText } = await import('./scan-text');
  return { encodings: [search.encoding], scan: (chunks, start) => scanText(chunks, start, search) };
}

async function textPlan(query: TextQuery, dataEncoding: EncodingName | null): Promise<FindPlan> {
  const asTyped = visibleText(query.pattern);
  // The commonest search is spared the loading of the code pages.
  if (query.encoding === 'utf-8' && !query.ignoreCase) {
    return bytePlan([{ ...exactBytes(Buffer.from(query.pattern)), label: 'utf-8' }], () => asTyped);
  }
  const { assertWritable, textPatterns } = await import('./text-patterns');
  const encoding = query.encoding === 'any' ? dataEncoding : query.encoding;
  // Its bytes mean nothing without the escape sequence before them.
  if (encoding && isShifting(encoding)) {
    if (query.encoding !== 'any') assertWritable(query, query.encoding);
    return decodingPlan({ regex: literalRegex(query), encoding, overlaps: true });
  }
  const { decodeLoosely } = await import('../../encodings/strings');
  const patterns = textPatterns(query, dataEncoding);
  const describe = (bytes: Uint8Array, { encoding }: BytePattern): string =>
    query.ignoreCase ? visibleText(decodeLoosely(bytes, encoding!).text) : asTyped;
  return {
    encodings: patterns.flatMap(({ encoding, createBoundaries }) => (createBoundaries ? [encoding!] : [])),
    scan: (chunks, start) => scanBytes(chunks, start, { patterns, describe }),
  };
}

function literalRegex({ pattern, ignoreCase }: TextQuery): RegExp {
  const forms = [...pattern].map((character) => (ignoreCase ? casesOf(character) : [character]));
  return new RegExp(forms.map((cases) => `[${cases.map(escapeCharacter).join('')}]`).join(''), 'gu');
}
