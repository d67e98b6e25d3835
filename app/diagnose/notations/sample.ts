import { chunksOf } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { SIGNS, type NotationName } from '../../characters/notations/signs';
import { Decoder } from '../../encodings/decoder';
import { segmentBlocks, segmentsOf } from '../../garbling/line-segments';
import type { ExaminedText } from '../explanation';

const MAX_LINES = 300;
const NAMES = Object.keys(SIGNS) as NotationName[];
/** Every sign has one of these, and looking for a byte is many times as quick as trying a pattern. */
const MARKS = ['\\', '%', '&', '<U+', '_x', '--'];
const ANY_SIGN = new RegExp(NAMES.map((name) => SIGNS[name].source).join('|'));

/** For each notation whose sign the text has, the first lines that have it. One pass. */
export async function linesWithSigns({ source, scan }: ExaminedText): Promise<Map<NotationName, string[]>> {
  const sample = new Map(NAMES.map((name): [NotationName, string[]] => [name, []]));
  const decoder = new Decoder(scan.encoding, { onError: 'skip' });
  for await (const block of segmentBlocks(decoder.stream(chunksOf(source)))) {
    if (!MARKS.some((mark) => block.includes(mark))) continue;
    const text = asLatin1(block);
    if (!ANY_SIGN.test(text)) continue;
    for (const [name, lines] of sample) {
      if (lines.length >= MAX_LINES || !SIGNS[name].test(text)) continue;
      for (const { line } of segmentsOf(block))
        if (lines.length < MAX_LINES && SIGNS[name].test(line)) lines.push(line);
    }
  }
  return new Map([...sample].filter(([, lines]) => lines.length > 0));
}
