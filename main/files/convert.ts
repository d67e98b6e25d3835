import type { ByteSource } from '@app/bytes/source';
import { convertSource, type ConversionResult } from '@app/encodings/convert';
import type { ConvertRequest } from '@app/encodings/convert/request';
import type { OpenDestination } from './convert-destination';
import { descriptorSink } from './descriptor-sink';
import { fileSource } from './open-file';

/** Fills what `withDestination` opened. Any thread may call it. */
export function convertInto(
  source: ByteSource,
  request: ConvertRequest,
  { target, replacesSource, appendsTo }: OpenDestination,
): Promise<ConversionResult> {
  const destination = { replacesSource, appendsTo: appendsTo ? fileSource(appendsTo) : undefined };
  return convertSource(source, descriptorSink(target), request, destination);
}
