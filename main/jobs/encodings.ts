import { chunksOf } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import { roundTrips as roundTripsOf, type RoundTrip } from '@app/encodings/round-trip';
import { describeCharacterAt, type CharacterDescription } from '@app/encodings/views/character';
import { codePageChart, searchCodePage, type ChartCell, type ChartEntry } from '@app/encodings/views/chart';
import type { Params } from '@app/contract/protocol';

export function character(
  source: ByteSource,
  { encoding, offset }: { encoding: EncodingName; offset: number },
): Promise<CharacterDescription | null> {
  return describeCharacterAt(source, encoding, offset);
}

export function roundTrips(source: ByteSource): Promise<RoundTrip[]> {
  return roundTripsOf(chunksOf(source));
}

export async function chart(
  _: ByteSource,
  { encoding, prefix }: Params<'chart.cells'>,
): Promise<ChartCell[]> {
  return codePageChart(encoding, prefix);
}

export async function searchChart(
  _: ByteSource,
  { encoding, query }: Params<'chart.search'>,
): Promise<ChartEntry[]> {
  return searchCodePage(encoding, query);
}
