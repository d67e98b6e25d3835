import { collect, pump } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import type { Params } from '@app/contract/protocol';
import { MAP_BUCKETS } from '@app/contract/requests/search';
import { compareAll, type CompareUpdate } from '@app/search/compare';
import type { Place } from '@app/search/compare/difference';
import { dataEncodingOf } from '@app/search/data-encoding';
import { findAll, firstMatchFrom, lastMatchBefore, matchesIn, type FindUpdate } from '@app/search/find';
import type { FindRequest, Match } from '@app/search/find/query';
import { listStrings, stringLines, type StringsUpdate } from '@app/search/strings';
import type { StringsRequest } from '@app/search/strings/request';
import { descriptorSink, type WriteTarget } from '../files/descriptor-sink';
import type { SourceHandle } from '../files/source-handle';
import type { ClipboardText } from './convert';
import type { JobContext } from './contract';

/** The window gives an encoding only where the user chose one. Otherwise it is found as on the command line. */
async function settled<Request extends Pick<FindRequest, 'dataEncoding'>>(
  source: ByteSource,
  request: Request,
): Promise<Request> {
  return { ...request, dataEncoding: request.dataEncoding ?? (await dataEncodingOf(source)).throughout };
}

export async function find(
  source: ByteSource,
  request: FindRequest,
  { update }: JobContext<FindUpdate>,
): Promise<void> {
  for await (const found of findAll(source, await settled(source, request), MAP_BUCKETS)) update(found);
}

export async function findNearest(
  source: ByteSource,
  request: Params<'find.nearest'>,
): Promise<Match | null> {
  return (request.backwards ? lastMatchBefore : firstMatchFrom)(
    source,
    await settled(source, request),
    request.offset,
  );
}

export async function findWithin(source: ByteSource, request: Params<'find.within'>): Promise<Match[]> {
  return matchesIn(source, await settled(source, request), request.range);
}

export async function strings(
  source: ByteSource,
  request: Params<'strings.list'>,
  { update }: JobContext<StringsUpdate>,
): Promise<void> {
  for await (const found of listStrings(source, await settled(source, request), request.from)) update(found);
}

export async function stringsText(source: ByteSource, request: StringsRequest): Promise<ClipboardText> {
  const lines = await collect(stringLines(source, await settled(source, request)), MAX_CLIPBOARD_BYTES + 1);
  const fits = lines.length <= MAX_CLIPBOARD_BYTES;
  return {
    text: fits ? Buffer.from(lines.buffer).toString() : null,
    size: lines.length,
    exact: fits,
    warning: null,
  };
}

export async function saveStrings(
  source: ByteSource,
  request: StringsRequest & { target: WriteTarget },
): Promise<number> {
  return pump(stringLines(source, await settled(source, request)), descriptorSink(request.target));
}

export async function compare(
  source: ByteSource,
  { other, from }: { other: SourceHandle; from?: Place },
  { open, update }: JobContext<CompareUpdate>,
): Promise<void> {
  for await (const found of compareAll(source, open(other), from)) update(found);
}
