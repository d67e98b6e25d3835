import { piecesOf, type Chunks } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { dataErrorAt } from '../../errors';
import { describeSize, KIB, MIB } from '../../numbers';

const MAX_LINE = MIB;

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
      const text = asLatin1(piece);
      // A CR ends a line by itself, unless an LF follows, which may be in the next piece.
      const lineEnd = /\r?\n|\r(?!$)/g;
      const lines: Line[] = [];
      for (let from = 0; from < text.length;) {
        const isAfterLoneCr = from === 0 && held.endsWith('\r') && text[0] !== '\n';
        const isEnded = isAfterLoneCr || lineEnd.test(text);
        const end = isAfterLoneCr ? 0 : isEnded ? lineEnd.lastIndex : text.length;
        held += text.slice(from, end);
        if (held.length > MAX_LINE)
          throw dataErrorAt(offset, `A line of over ${describeSize(MAX_LINE)} starts`);
        if (!isEnded) break;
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
