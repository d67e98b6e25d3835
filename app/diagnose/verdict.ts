import { chunksOf, collect } from '../bytes/chunks';
import { readBytes, type ByteSource } from '../bytes/source';
import { startsWithBom, withByteOrderOf, type EncodingName } from '../encodings/catalogue';
import { detectEncoding, type Detection, type EncodingCandidate } from '../encodings/detection';
import { decodeLoosely } from '../encodings/strings';
import type { Recipe } from '../steps/catalogue';
import { typeOfBinary, typeOfText, type DataType } from './data-type';

const PREVIEW_LENGTH = 1000;
/** ISO-2022-JP can spend five bytes on a character. */
const PREVIEW_SIZE = 6 * PREVIEW_LENGTH;

/** What the data is. */
export interface Verdict extends DataType {
  size: number;
  /** Null for binary data. */
  encoding: EncodingName | null;
  bom: boolean;
  /** The first 1,000 characters, without the BOM; null for binary data. */
  preview: string | null;
  /** The detector's, even where the encoding was forced. */
  candidates: EncodingCandidate[];
  ambiguous: boolean;
}

/** From samples, so as quick for a terabyte as for a line. `inspect` may overturn it. */
export async function quickVerdict(source: ByteSource, forced?: EncodingName): Promise<Verdict> {
  return verdictOf(source, await detectEncoding(source), forced);
}

export async function verdictOf(
  source: ByteSource,
  detection: Detection,
  forced?: EncodingName,
): Promise<Verdict> {
  const { size } = source;
  const { candidates } = detection;
  const head = await readBytes(source, 0, PREVIEW_SIZE);
  const encoding = forced ? withByteOrderOf(head, forced) : detection.encoding;
  if (encoding === null) {
    return {
      size,
      ...(await typeOfBinary(source)),
      encoding,
      bom: false,
      preview: null,
      candidates,
      ambiguous: false,
    };
  }
  const bom = startsWithBom(head, encoding);
  const text = decodeLoosely(head, encoding).text.slice(bom ? 1 : 0);
  const preview = [...text].slice(0, PREVIEW_LENGTH).join('');
  const type = typeOfText(text, size === head.length);
  return { size, ...type, encoding, bom, preview, candidates, ambiguous: !forced && detection.ambiguous };
}

/** For a text that begins in `encoding`, and that only `recipe` reads right. */
export async function verdictAfter(
  recipe: Recipe,
  source: ByteSource,
  encoding: EncodingName,
): Promise<Partial<Verdict>> {
  const { streamThrough } = await import('./stream-through');
  const start = await collect(streamThrough(recipe, chunksOf(source)), PREVIEW_SIZE);
  const { text } = decodeLoosely(start, 'utf-8');
  const preview = [...text].slice(0, PREVIEW_LENGTH).join('');
  const candidates = [{ encoding, confidence: 1, preview, previewOffset: 0 }];
  return {
    ...typeOfText(text, start.length < PREVIEW_SIZE),
    encoding,
    preview,
    candidates,
    ambiguous: false,
  };
}
