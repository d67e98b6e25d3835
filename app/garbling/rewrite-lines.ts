import { isAscii } from 'node:buffer';
import type { Chunks } from '../bytes/chunks';
import { countLineFeeds } from '../encodings/tuned/lines';
import type { LineRepair } from './line/repair-line';
import { segmentBlocks, segmentsOf } from './line-segments';

interface RepairedLine extends LineRepair {
  before: string;
  /** From 1. */
  number: number;
}

/** Streams a text with `repair` applied to each line, whose end stays as it is. */
export async function* rewriteLines(
  text: Chunks,
  repair: (line: string) => LineRepair | null,
  onRepair: (line: RepairedLine) => void,
): AsyncGenerator<Uint8Array> {
  let number = 1;
  for await (const block of segmentBlocks(text)) {
    if (isAscii(block) && !block.includes(0)) {
      number += countLineFeeds(block);
      yield block;
      continue;
    }
    const parts: string[] = [];
    for (const { line: before, lineEnd } of segmentsOf(block)) {
      const repaired = repair(before);
      if (repaired) onRepair({ ...repaired, before, number });
      parts.push(repaired?.text ?? before, lineEnd);
      if (lineEnd) number++;
    }
    yield Buffer.from(parts.join(''));
  }
}
