import { chunksOf } from '../../bytes/chunks';
import { Places, placesOf, type Whereabouts } from '../../bytes/places';
import type { ByteSource } from '../../bytes/source';
import { countOf } from '../../numbers';
import { labelOf, type EncodingName } from '../catalogue';
import { LineBlocks, lineEnd, type LineBlock } from './byte-lines';
import { MixedWords } from './judge-mixture';

export interface MixedLines extends Whereabouts {
  /** `2 lines are in UTF-8 and the rest in Windows-1252` */
  description: string;
}

/** The lines with a word that is not in `main`, which is either UTF-8 or `legacy`. */
export async function findMixedLines(
  source: ByteSource,
  main: EncodingName,
  legacy: EncodingName,
  listFrom: number,
): Promise<MixedLines | null> {
  const places = new Places(listFrom);
  const mixedWords = new MixedWords(legacy);
  const isMainlyUtf8 = main === 'utf-8';
  let isWithinLines = false;
  function examine({ bytes, offset }: LineBlock): void {
    for (let start = 0, end; start < bytes.length; start = end) {
      end = lineEnd(bytes, start);
      const words = mixedWords.of(bytes, start, end);
      const foreign = words.filter(({ isValidUtf8 }) => isValidUtf8 !== isMainlyUtf8).length;
      if (foreign > 0) places.add({ offset: offset + start, length: end - start });
      isWithinLines ||= foreign > 0 && foreign < words.length;
    }
  }
  const blocks = new LineBlocks();
  for await (const chunk of chunksOf(source)) examine(blocks.add(chunk));
  examine(blocks.end());

  const where = placesOf(places);
  if (!where) return null;
  const [other, own] = (isMainlyUtf8 ? [legacy, main] : ['utf-8' as const, legacy]).map(labelOf);
  const description = isWithinLines
    ? `${countOf(where.count, 'line has', 'lines have')} a field in ${other}, and the rest is in ${own}`
    : `${countOf(where.count, 'line is', 'lines are')} in ${other} and the rest in ${own}`;
  return { ...where, description };
}
