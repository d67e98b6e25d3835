import type { Chunks } from '../bytes/chunks';
import { Sieve } from '../bytes/sieve';
import { countLineFeeds } from '../encodings/tuned/lines';
import { segmentAt, segmentBlocks, siftedRanges } from './line-segments';
import type { RepairedText } from './precedents';

/** See `LineByLine`. */
export interface LineRepairer {
  repair(line: string): RepairedText | null;
  byteSigns?: RegExp[] | null;
  passOver?(text: string): void;
}

/** The bytes of `TELLING`. */
const TELLING_SIGN = /[\0\x04-\x06\xc2-\xf4]/;

/** Streams a text with each line repaired, whose end stays as it is. Lines are numbered from 1. */
export async function* rewriteLines(
  text: Chunks,
  repairer: LineRepairer,
  onRepair: (repair: RepairedText, number: number) => void,
): AsyncGenerator<Uint8Array> {
  const sieve = new Sieve(repairer.byteSigns ?? [TELLING_SIGN]);
  let number = 1;
  for await (const block of segmentBlocks(text)) {
    const parts: Uint8Array[] = [];
    let [read, written] = [0, 0];
    for (const [start, end] of siftedRanges(block, sieve)) {
      repairer.passOver?.(block.toString('latin1', read, start));
      read = end;
      const { line, lineEnd } = segmentAt(block, start, end);
      const repair = repairer.repair(line);
      if (!repair) continue;
      const untouched = block.subarray(written, start);
      onRepair(repair, (number += countLineFeeds(untouched)));
      parts.push(untouched, Buffer.from(repair.text + lineEnd));
      written = end;
      if (lineEnd) number++;
    }
    repairer.passOver?.(block.toString('latin1', read));
    const rest = block.subarray(written);
    number += countLineFeeds(rest);
    yield parts.length > 0 ? Buffer.concat([...parts, rest]) : rest;
  }
}
