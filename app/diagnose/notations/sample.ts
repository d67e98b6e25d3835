import { chunksOf, piecesOf, type Chunks } from '../../bytes/chunks';
import { asBuffer, asLatin1 } from '../../bytes/views';
import { MARKS, SIGNS, type NotationName } from '../../characters/notations/signs';
import { Decoder } from '../../encodings/decoder';
import { segmentBlocks, segmentsOf } from '../../garbling/line-segments';
import { KIB } from '../../numbers';
import type { ExaminedText } from '../explanation';

const MAX_LINES = 300;
/** A sign that lies across two pieces is within this of their seam. */
const SEAM = 256;
const NAMES = Object.keys(SIGNS) as NotationName[];
const ANY_SIGN = new RegExp(NAMES.map((name) => SIGNS[name].source).join('|'));

/** For each notation whose sign the text has, the first lines that have it. */
export async function linesWithSigns({ source, scan }: ExaminedText): Promise<Map<NotationName, string[]>> {
  const text = (): Chunks => new Decoder(scan.encoding, { onError: 'skip' }).stream(chunksOf(source));
  const sample = new Map<NotationName, string[]>();
  const isUtf8 = scan.encoding === 'utf-8' || scan.encoding === 'ascii';
  const wanted = await signsIn(isUtf8 ? chunksOf(source) : text());
  if (wanted.size === 0) return sample;
  for await (const block of segmentBlocks(text())) {
    const asText = asLatin1(block);
    for (const name of [...wanted].filter((each) => SIGNS[each].test(asText))) {
      const found = Array.from(segmentsOf(block), ({ line }) => line).filter((line) =>
        SIGNS[name].test(line),
      );
      const lines = [...(sample.get(name) ?? []), ...found].slice(0, MAX_LINES);
      sample.set(name, lines);
      if (lines.length === MAX_LINES) wanted.delete(name);
    }
    if (wanted.size === 0) break;
  }
  return new Map([...sample].sort(([a], [b]) => NAMES.indexOf(a) - NAMES.indexOf(b)));
}

/** All that a plain file pays for. */
async function signsIn(text: Chunks): Promise<Set<NotationName>> {
  const found = new Set<NotationName>();
  let tail = '';
  for await (const piece of text) {
    // Strings this small are made several times as fast.
    for (const part of piecesOf(piece, 64 * KIB)) {
      const seam = tail + asLatin1(part.subarray(0, SEAM));
      const hasMark = MARKS.some((mark) => asBuffer(part).includes(mark));
      for (const each of hasMark ? [seam, asLatin1(part)] : [seam]) {
        if (!ANY_SIGN.test(each)) continue;
        for (const name of NAMES) if (SIGNS[name].test(each)) found.add(name);
      }
      tail = asLatin1(part.subarray(-SEAM));
    }
  }
  return found;
}
