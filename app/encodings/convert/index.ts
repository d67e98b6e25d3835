import { chunksOf, pump, type ByteSink } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { convert } from './converter';
import type { Losses } from './losses';
import type { Conversion, ConvertRequest } from './request';
import { bomWarningOf, checkRequest, chooseTarget, settleSource, type SourceEncoding } from './settle';

/** What is already where the result will go. */
export interface Destination {
  replacesSource?: boolean;
  /** The text that the result is appended to. */
  appendsTo?: ByteSource;
}

export interface SettledConversion {
  conversion: Conversion;
  source: SourceEncoding;
  warning: string | null;
}

export interface ConversionResult extends SettledConversion {
  /** Bytes of output. */
  size: number;
  losses: Losses;
}

/** A request fit to follow `existing`: in its encoding, and with no second BOM. */
export async function requestForAppending(
  request: ConvertRequest,
  existing?: ByteSource,
): Promise<ConvertRequest> {
  if (!existing?.size) return request;
  const { targetsMatching } = await import('./existing-text');
  return { ...request, to: await targetsMatching(existing, request.to), bom: 'strip' };
}

/** Decides all that the request leaves open, or refuses it. */
export async function settleConversion(
  source: ByteSource,
  request: ConvertRequest,
  destination: Destination = {},
): Promise<SettledConversion> {
  checkRequest(request);
  const fitted = await requestForAppending(request, destination.appendsTo);
  const settled = await settleSource(source, request.from, destination.replacesSource ?? false);
  const from = settled.encoding;
  const to = await chooseTarget([{ source, from }], fitted.to);
  return { conversion: { ...fitted, from, to }, source: settled, warning: await bomWarningOf(source, from) };
}

export async function convertSource(
  source: ByteSource,
  sink: ByteSink,
  request: ConvertRequest,
  destination: Destination = {},
): Promise<ConversionResult> {
  const settled = await settleConversion(source, request, destination);
  const { output, losses } = convert(chunksOf(source), settled.conversion);
  return { ...settled, size: await pump(output, sink), losses };
}
