import { isAscii } from 'node:buffer';
import type { Chunks } from '../bytes/chunks';
import type { LineRepair } from './line/repair-line';
import { segmentBlocks, segmentEnd, splitLineEnd } from './line-segments';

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
    const parts: string[] = [];
    const isPlain = isAscii(block) && !block.includes(0);
    for (let start = 0, end; start < block.length; start = end) {
      end = segmentEnd(block, start);
      if (!isPlain) {
        const [before, lineEnd] = splitLineEnd(block.toString('utf8', start, end));
        const repaired = repair(before);
        if (repaired) onRepair({ ...repaired, before, number });
        parts.push(repaired?.text ?? before, lineEnd);
      }
      if (block[end - 1] === 0x0a) number++;
    }
    yield isPlain ? block : Buffer.from(parts.join(''));
  }
}
