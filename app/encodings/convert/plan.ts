import { chunksOf, collect, drain } from '../../bytes/chunks';
import { memorySource, type ByteSource } from '../../bytes/source';
import { withByteOrder } from '../catalogue';
import { decodeLoosely } from '../strings';
import { decodeWindow, textOf } from '../views/window';
import { settleConversion, type ConversionResult, type Destination } from '.';
import { convert } from './converter';
import type { Conversion, ConvertRequest } from './request';

const PREVIEW_SIZE = 2000;
const LEAD_IN = 120;

/** The start of the text or, where something would be lost, the part around the first loss. */
export interface ConversionPreview {
  offset: number;
  before: string;
  /** With what would be lost replaced, or left out under `skip`. */
  after: string;
  afterBytes: Uint8Array;
}

export interface ConversionPlan extends ConversionResult {
  preview: ConversionPreview;
}

/** A dry run over the whole source. Faults are counted whatever the request's policy. */
export async function planConversion(
  source: ByteSource,
  request: ConvertRequest,
  destination: Destination = {},
): Promise<ConversionPlan> {
  const settled = await settleConversion(source, request, destination);
  const { output, losses } = convert(chunksOf(source), lenient(settled.conversion));
  const size = await drain(output);
  const places = [losses.firstInvalid, losses.lost[0]].flatMap((place) => place?.offset ?? []);
  const offset = places.length > 0 ? Math.max(0, Math.min(...places) - LEAD_IN) : 0;
  return { ...settled, size, losses, preview: await previewConversion(source, settled.conversion, offset) };
}

async function previewConversion(
  source: ByteSource,
  conversion: Conversion,
  offset = 0,
): Promise<ConversionPreview> {
  const decoded = await decodeWindow(source, conversion.from, offset, PREVIEW_SIZE);
  const kept = Buffer.from(textOf(decoded, conversion.onError === 'skip' ? '' : '\ufffd'));
  const bom = offset === 0 ? conversion.bom : 'strip';
  const afterBytes = await collect(
    convert(chunksOf(memorySource(kept)), { ...lenient(conversion), from: 'utf-8', bom }).output,
  );
  const withoutBom = (text: string): string => text.replace(/^\ufeff/, '');
  return {
    offset: decoded.offsets[0] ?? offset,
    before: withoutBom(textOf(decoded)),
    after: withoutBom(decodeLoosely(afterBytes, withByteOrder(conversion.to)).text),
    afterBytes,
  };
}

function lenient(conversion: Conversion): Conversion {
  return conversion.onError === 'fail' ? { ...conversion, onError: 'replace' } : conversion;
}
