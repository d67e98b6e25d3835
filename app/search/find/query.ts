import type { ByteRange } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { isFailure, usageError } from '../../errors';
import { groupDigits, KIB } from '../../numbers';
import { parseHexPattern } from './hex';
import { numberBytes, type ByteOrder, type NumberType } from './number';
import { compileRegex } from './regex';

/** The longest match in bytes. A regular expression's longer ones may be cut short or missed. */
export const MAX_MATCH_SIZE = 64 * KIB;

/** No character takes more than eight bytes, escape sequences included. */
const MAX_PATTERN_LENGTH = MAX_MATCH_SIZE / 8;

export interface TextQuery {
  kind: 'text';
  pattern: string;
  encoding: EncodingName | 'any';
  ignoreCase: boolean;
}

export type FindQuery =
  | { kind: 'hex'; pattern: string }
  | TextQuery
  | { kind: 'regex'; pattern: string; encoding: EncodingName; ignoreCase: boolean }
  | { kind: 'number'; pattern: string; type: NumberType; byteOrder: ByteOrder };

export interface FindRequest {
  query: FindQuery;
  /** What the data as a whole is text in, which fixes where its characters begin. Null for binary data. */
  dataEncoding: EncodingName | null;
}

export interface Match extends ByteRange {
  /** The encoding or number type that matched; empty for hex. */
  label: string;
  /** The text that matched, or its bytes in hex, fit for one line. */
  text: string;
}

/** What is wrong with the pattern, or null. */
export function checkQuery(query: FindQuery): string | null {
  try {
    assertQuery(query);
    return null;
  } catch (error) {
    if (isFailure(error, 'usage')) return error.message;
    throw error;
  }
}

export function assertQuery(query: FindQuery): void {
  const { kind, pattern } = query;
  if (pattern === '') throw usageError('Give something to find.');
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw usageError(`A pattern can have at most ${groupDigits(MAX_PATTERN_LENGTH)} characters.`);
  }
  if (/\p{Cs}/u.test(pattern)) throw usageError('The pattern holds half of a surrogate pair.');
  if (kind === 'hex') parseHexPattern(pattern);
  if (kind === 'regex') compileRegex(pattern, query.ignoreCase);
  if (kind === 'number') numberBytes(pattern, query.type);
}
