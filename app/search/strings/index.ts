import { readBytes, type ByteSource } from '../../bytes/source';
import {
  ENCODINGS,
  isShifting,
  unitSizeOf,
  withByteOrderOf,
  type EncodingName,
} from '../../encodings/catalogue';
import { usageError } from '../../errors';
import { MAX_LISTED } from '../../limits';
import { groupDigits } from '../../numbers';
import { excerptOf } from '../excerpt';
import { createPace } from '../pace';
import { filterRuns } from './filter';
import { linesOf } from './lines';
import { MAX_MIN_LENGTH, type FoundString, type StringsRequest } from './request';
import { RunText } from './run-text';
import { RUN_FIELDS, type RunBatch } from './runs';
import { scanCharacters } from './scan-characters';
import { scanWithKernel, type KernelReadings } from './scan-kernel';
import { READS } from './tables';

const MAX_TEXT_LENGTH = 500;

export interface StringsUpdate {
  /** Those found since the last update, until `MAX_LISTED` have been given. */
  strings: FoundString[];
  count: number;
}

/** What the `strings` command prints. */
export function stringLines(source: ByteSource, request: StringsRequest): AsyncGenerator<Uint8Array> {
  const text = new RunText(source);
  return linesOf(findRuns(source, request, text), text);
}

/** Lists the strings that begin at or after `from`, and counts all. The last update has the total. */
export async function* listStrings(
  source: ByteSource,
  request: StringsRequest,
  from = 0,
): AsyncGenerator<StringsUpdate> {
  const text = new RunText(source);
  const isDue = createPace();
  const strings: FoundString[] = [];
  let room = MAX_LISTED;
  let count = 0;
  for await (const batch of findRuns(source, request, text)) {
    const { runs, readings } = batch;
    for (let index = 0; index < runs.length && room > 0; index += RUN_FIELDS) {
      const offset = runs[index]!;
      if (offset < from) continue;
      const start = text.isAtHand(batch, index)
        ? text.stringOf(batch, index)
        : String((await text.pieces(batch, index).next()).value);
      const { encoding } = readings[runs[index + 2]!]!;
      strings.push({
        offset,
        length: runs[index + 1]! - offset,
        encoding,
        text: excerptOf(start, MAX_TEXT_LENGTH),
      });
      room--;
    }
    count += runs.length / RUN_FIELDS;
    if (count > 0 && isDue()) yield { strings: strings.splice(0), count };
  }
  yield { strings, count };
}

async function* findRuns(
  source: ByteSource,
  request: StringsRequest,
  text: RunText,
): AsyncGenerator<RunBatch> {
  const { minLength, filter } = request;
  if (!Number.isInteger(minLength) || minLength < 1 || minLength > MAX_MIN_LENGTH) {
    throw usageError(`The minimum length must be from 1 to ${groupDigits(MAX_MIN_LENGTH)}.`);
  }
  const head = await readBytes(source, 0, 4);
  const dataEncoding = request.dataEncoding && withByteOrderOf(head, request.dataEncoding);
  const chosen = chooseReadings(
    request.encoding === 'any' ? 'any' : withByteOrderOf(head, request.encoding),
    dataEncoding,
  );
  const batches =
    typeof chosen === 'string'
      ? scanCharacters(source, chosen, minLength)
      : scanWithKernel(source, chosen, minLength);
  yield* filter === '' ? batches : filterRuns(batches, filter, text);
}

/** A name alone stands for reading all the data as text in that encoding. */
function chooseReadings(
  encoding: EncodingName | 'any',
  dataEncoding: EncodingName | null,
): KernelReadings | EncodingName {
  const isWideOrShifted = (name: EncodingName): boolean => unitSizeOf(name) > 1 || isShifting(name);
  if (encoding === 'any') {
    if (dataEncoding && isWideOrShifted(dataEncoding)) return dataEncoding;
    const page = dataEncoding === 'utf-8' || dataEncoding === 'ascii' ? null : dataEncoding;
    return {
      reads: READS.utf8 | READS.little | READS.big | (page ? READS.page : 0),
      page,
      asciiName: 'ascii',
    };
  }
  if (ENCODINGS[encoding].family === 'utf-16' && encoding !== dataEncoding) {
    return { reads: encoding === 'utf-16be' ? READS.big : READS.little, page: null, asciiName: encoding };
  }
  if (isWideOrShifted(encoding)) return encoding;
  return encoding === 'utf-8'
    ? { reads: READS.utf8, page: null, asciiName: encoding }
    : { reads: READS.page, page: encoding, asciiName: encoding };
}
