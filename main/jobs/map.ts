import type { ByteSource } from '@app/bytes/source';
import { MAP_BUCKETS } from '@app/contract/requests/search';
import { mapPasses } from '@app/search/map';
import type { ByteMap } from '@app/search/map/buckets';
import { histogramOf, type Histogram } from '@app/search/map/histogram';
import type { JobContext } from './contract';

/** Fewer bytes than this have no entropy to speak of, and would draw as noise. */
const LEAST_BUCKET_SIZE = 64;

export async function passes(
  source: ByteSource,
  _: undefined,
  { update }: JobContext<ByteMap>,
): Promise<void> {
  for await (const map of mapPasses(
    source,
    Math.min(MAP_BUCKETS, Math.ceil(source.size / LEAST_BUCKET_SIZE)),
  ))
    update(map);
}

export function histogram(source: ByteSource): Promise<Histogram> {
  return histogramOf(source);
}
