import { STRAY_CONTROL } from '../../bytes/stray-control';
import { chunksOf } from '../../bytes/chunks';
import { Places, placesOf, type Whereabouts } from '../../bytes/places';
import { memorySource, type ByteSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { countOf, describeOffset, KIB } from '../../numbers';
import { labelOf, type EncodingName } from '../catalogue';
import { detectEncoding } from '../detection';
import { sampleOf } from '../detection/sample';
import { decodeLoosely } from '../strings';
import { sectionsOf } from './wide-sections';
import { mayMixWithUtf8 } from './words';

/** Its places are the sections that are not in the encoding that the text begins in. */
export interface AppendedText extends Whereabouts {
  wide: EncodingName;
  narrow: EncodingName;
  startsWide: boolean;
  /** That `narrow` is right, from 0 to 1. */
  confidence: number;
  /** `The text begins in ASCII and goes on in UTF-16LE at offset 20 (0x14)` */
  description: string;
}

const NARROW_SIGN = /[\t -~]{3}\r\n|[\t -~]{8}(\n|$|\xff\xfe|[ -~]\0[ -~]\0)|[\t -~]{24}/;
const WIDE_SIGN = /\r\0\n|[^\0]\0\n\0|\0[^\0]\0\n|(?:[ -~]\0){4}/;
const JUDGED_SIZE = 2 * KIB;

/** Reads all of the source only where a sample, with the places in `evidence`, shows both kinds of line. */
export async function findAppendedText(
  source: ByteSource,
  evidence: readonly number[],
  listFrom: number,
): Promise<AppendedText | null> {
  const pieces = (await sampleOf(source, evidence)).map(({ bytes }) => asLatin1(bytes));
  if (![NARROW_SIGN, WIDE_SIGN].every((sign) => pieces.some((piece) => sign.test(piece)))) return null;
  return (await split(source, 'utf-16le', listFrom)) ?? split(source, 'utf-16be', listFrom);
}

async function split(source: ByteSource, wide: EncodingName, listFrom: number): Promise<AppendedText | null> {
  const places = new Places(listFrom);
  const samples = { wide: '', narrow: '', highBytes: '' };
  let startsWide: boolean | undefined;
  let open: { offset: number; length: number } | null = null;
  for await (const { isWide, offset, bytes } of sectionsOf(chunksOf(source), wide)) {
    startsWide ??= isWide;
    if (isWide !== startsWide) (open ??= { offset, length: 0 }).length += bytes.length;
    else if (open) {
      places.add(open);
      open = null;
    }
    if (isWide && (bytes.length % 2 === 1 || STRAY_CONTROL.test(read(bytes, wide)))) return null;
    const kind = isWide ? 'wide' : /[\x80-\xff]/.test(bytes) ? 'highBytes' : 'narrow';
    if (samples[kind].length < JUDGED_SIZE) samples[kind] += bytes;
  }
  if (open) places.add(open);
  const where = placesOf(places);
  if (!where || !WIDE_SIGN.test(samples.wide)) return null;

  const narrowBytes = samples.highBytes + samples.narrow;
  const [best] = (await detectEncoding(memorySource(Buffer.from(narrowBytes, 'latin1')))).candidates;
  if (!best || !(best.encoding === 'ascii' || mayMixWithUtf8(best.encoding))) return null;
  const { oddness, textCost } = await import('../../judge');
  const [wideText, narrowPart] = [
    read(samples.wide.slice(0, JUDGED_SIZE), wide),
    narrowBytes.slice(0, JUDGED_SIZE),
  ];
  // A NUL beside most letters proves UTF-16, however odd the words are.
  const isMostlyAscii = wideText.replace(/[^ -~]/g, '').length > wideText.length / 2;
  if (!isMostlyAscii && oddness(wideText) > wideText.length) return null;
  if (textCost(read(narrowPart, best.encoding)) > textCost(read(narrowPart, wide))) return null;

  const [first, second] = (startsWide ? [wide, best.encoding] : [best.encoding, wide]).map(labelOf);
  const more = where.count > 1 ? `, the first of ${countOf(where.count, 'such section')}` : '';
  return {
    ...where,
    wide,
    narrow: best.encoding === 'ascii' ? 'utf-8' : best.encoding,
    startsWide: startsWide!,
    confidence: best.confidence,
    description: `The text begins in ${first} and goes on in ${second} at ${describeOffset(where.offset)}${more}`,
  };
}

function read(bytes: string, encoding: EncodingName): string {
  return decodeLoosely(Buffer.from(bytes, 'latin1'), encoding).text;
}
