import * as v from 'valibot';
import type { CompareUpdate } from '../../search/compare';
import type { FindUpdate } from '../../search/find';
import type { MatchContext } from '../../search/match-context';
import { BYTE_ORDERS, NUMBER_TYPES } from '../../search/find/number';
import type { Match } from '../../search/find/query';
import type { ByteMap } from '../../search/map/buckets';
import type { Histogram } from '../../search/map/histogram';
import type { StringsUpdate } from '../../search/strings';
import { MAX_MIN_LENGTH } from '../../search/strings/request';
import { encodingName } from './encodings';
import type { CopyResult, Saved } from './export';
import { byteRange, request, sourceRef, wholeNumber } from './request';

/** The parts that the map divides a document into. */
export const MAP_BUCKETS = 320;

const pattern = v.string();
const ignoreCase = v.boolean();
const anyEncoding = v.union([encodingName, v.literal('any')]);
const dataEncoding = v.nullable(encodingName);

const find = {
  source: sourceRef,
  dataEncoding,
  query: v.variant('kind', [
    v.object({ kind: v.literal('hex'), pattern }),
    v.object({ kind: v.literal('text'), pattern, encoding: anyEncoding, ignoreCase }),
    v.object({ kind: v.literal('regex'), pattern, encoding: encodingName, ignoreCase }),
    v.object({
      kind: v.literal('number'),
      pattern,
      type: v.picklist(NUMBER_TYPES),
      byteOrder: v.picklist(BYTE_ORDERS),
    }),
  ]),
};

const strings = {
  source: sourceRef,
  dataEncoding,
  encoding: anyEncoding,
  minLength: v.pipe(wholeNumber, v.minValue(1), v.maxValue(MAX_MIN_LENGTH)),
  filter: v.string(),
};

export const SEARCH_REQUESTS = {
  'find.all': request<undefined, FindUpdate>()(find),
  /** The first match from `offset`, or the last before it. */
  'find.nearest': request<Match | null>()({ ...find, offset: wholeNumber, backwards: v.boolean() }),
  'find.within': request<Match[]>()({ ...find, range: byteRange }),
  /** What lies around each of the matches on view. */
  'find.context': request<MatchContext[]>()({
    source: sourceRef,
    matches: v.pipe(v.array(v.object({ ...byteRange.entries, label: v.string() })), v.maxLength(1000)),
  }),
  'strings.list': request<undefined, StringsUpdate>()({ ...strings, from: wholeNumber }),
  'strings.copy': request<CopyResult>()(strings),
  'strings.save': request<Saved>()(strings),
  'map.passes': request<undefined, ByteMap>()({ source: sourceRef }),
  'map.histogram': request<Histogram>()({ source: sourceRef }),
  'compare.list': request<undefined, CompareUpdate>()({
    source: sourceRef,
    other: sourceRef,
    from: v.optional(v.object({ a: wholeNumber, b: wholeNumber })),
  }),
};
