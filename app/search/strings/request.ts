import type { ByteRange } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';

export const DEFAULT_MIN_LENGTH = 4;
export const MAX_MIN_LENGTH = 10_000;

export interface StringsRequest {
  /** In characters, from 1 to `MAX_MIN_LENGTH`. */
  minLength: number;
  /** `any` is ASCII, UTF-8, UTF-16 of both orders and `dataEncoding`. */
  encoding: EncodingName | 'any';
  /** What the data as a whole is text in; null for binary data. */
  dataEncoding: EncodingName | null;
  /** Only strings that hold this text, in either case. Empty for all. */
  filter: string;
}

export interface FoundString extends ByteRange {
  encoding: EncodingName;
  /** The start of a long one, with an ellipsis. */
  text: string;
}
