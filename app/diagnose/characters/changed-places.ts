import { chunksOf } from '../../bytes/chunks';
import { Places, placesOf, type Whereabouts } from '../../bytes/places';
import { Sieve } from '../../bytes/sieve';
import type { ChangeFinder } from '../../bytes/text-changes';
import { rangeBetween } from '../../encodings/decoded-range';
import { Decoder } from '../../encodings/decoder';
import { siftedSegments } from '../../garbling/line-segments';
import type { ExaminedText } from '../explanation';

const MAX_EXAMPLES = 4;

export interface ChangedPlaces extends Whereabouts {
  /** The first few different things that would be changed, each with its line. */
  examples: { found: string; text: string; line: string; start: number }[];
}

/** Reads all of the text, and says where `find` would change it. It is tried on the lines that have one of `signs`: see `Sieve`. */
export async function changedPlaces(
  { source, scan, listFrom }: ExaminedText,
  find: ChangeFinder,
  signs: readonly RegExp[],
): Promise<ChangedPlaces | null> {
  const places = new Places(listFrom);
  const examples: ChangedPlaces['examples'] = [];
  const decoder = new Decoder(scan.encoding, { onError: 'skip' });
  const sieve = new Sieve(signs);
  for await (const piece of decoder.stream(chunksOf(source))) {
    for (const { line, start: lineStart } of siftedSegments(piece, sieve)) {
      for (const { start, end, text } of find(line)) {
        const found = line.slice(start, end);
        if (examples.length < MAX_EXAMPLES && !examples.some((example) => example.found === found))
          examples.push({ found, text, line, start });
        if (!places.wantsAnyBefore(decoder.consumed)) {
          places.count++;
          continue;
        }
        const from = lineStart + Buffer.byteLength(line.slice(0, start));
        places.add(rangeBetween(decoder, piece, from, from + Buffer.byteLength(found)));
      }
    }
  }
  const where = placesOf(places);
  return where && { ...where, examples };
}
