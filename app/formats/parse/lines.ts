import { piecesOf, type Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { describeSize, KIB, MIB } from '../../numbers';
import { latin1 } from './reader';

export const MAX_LINE = MIB;

export interface Line {
  /** With its line end; one character for each byte. */
  text: string;
  offset: number;
}

/** Lines in batches, because awaiting each one would cost more than reading it. */
export async function* linesOf(input: Chunks, start = 0): AsyncGenerator<Line[]> {
  let held = '';
  let offset = start;
  for await (const chunk of input) {
    for (const piece of piecesOf(chunk, 64 * KIB)) {
      const text = latin1(piece);
      const lines: Line[] = [];
      for (let from = 0; from < text.length;) {
        const end = text.indexOf('\n', from) + 1;
        held += text.slice(from, end || undefined);
        if (held.length > MAX_LINE)
          throw dataErrorAt(offset, `A line of over ${describeSize(MAX_LINE)} starts`);
        if (end === 0) break;
        lines.push({ text: held, offset });
        offset += held.length;
        held = '';
        from = end;
      }
      yield lines;
    }
  }
  if (held !== '') yield [{ text: held, offset }];
}
