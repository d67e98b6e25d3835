import type { ByteSource } from '@app/bytes/source';
import type { Params } from '@app/contract/protocol';
import { listChanges } from '@app/diagnose/review/list';
import { saveReviewed, type SavedReview, type SaveRequest } from '@app/diagnose/review/save';
import type { Review } from '@app/diagnose/review/types';
import { descriptorSink, type WriteTarget } from '../files/descriptor-sink';
import type { JobContext } from './contract';

export function list(
  source: ByteSource,
  { encoding, recipe }: Params<'review.list'>,
  { spool }: JobContext,
): Promise<Review> {
  return listChanges(source, { spool, encoding, recipe });
}

export function save(
  source: ByteSource,
  { target, ...request }: SaveRequest & { target: WriteTarget },
  { spool }: JobContext,
): Promise<SavedReview> {
  return saveReviewed(source, descriptorSink(target), request, spool);
}
