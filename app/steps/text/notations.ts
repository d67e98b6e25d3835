import type { Chunks } from '../../bytes/chunks';
import { applyChanges } from '../../bytes/text-changes';
import { escapesIn } from '../../characters/notations';
import type { Escape } from '../../characters/notations/escape';
import type { NotationName } from '../../characters/notations/signs';
import { labelOf, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { usageError } from '../../errors';
import { countOf, describeOffset, KIB } from '../../numbers';
import type { StepRunner } from '../step-runner';
import { stringsOf } from './strings';

/** A longer line is read in stretches. Where one ends depends only on the text, never on its chunks. */
const MAX_STRETCH = 16 * KIB;
/** Longer than any escape, so one that the end of a stretch cuts through begins within this. */
const MARGIN = KIB;

interface Stretch {
  text: string;
  escapes: Escape[];
}

export function fromNotation(name: NotationName): StepRunner<{ encoding?: EncodingName }> {
  return {
    async *run(input, { encoding = 'utf-8' }, { note }) {
      if (unitSizeOf(encoding) > 1)
        throw usageError(`Escaped bytes can be in UTF-8 or a code page, but not in ${labelOf(encoding)}.`);
      const find = (line: string): Escape[] => escapesIn(line, name, encoding);
      const left = { cut: { count: 0, offset: 0 }, invalid: { count: 0, offset: 0 } };
      let [offset, decoded] = [0, 0];
      for await (const stretches of stretchesOf(input, find)) {
        for (const { text, escapes } of stretches) {
          for (const { start, fault } of escapes) {
            if (!fault) decoded++;
            else if (left[fault].count++ === 0)
              left[fault].offset = offset + Buffer.byteLength(text.slice(0, start));
          }
          offset += Buffer.byteLength(text);
        }
        yield Buffer.from(stretches.map(({ text, escapes }) => applyChanges(text, escapes)).join(''));
      }
      if (decoded === 0) note({ kind: 'advice', message: 'The text has no such escapes to decode.' });
      for (const [{ count, offset }, what] of [
        [left.cut, 'a character that is cut short'],
        [left.invalid, `no character in ${labelOf(encoding)}`],
      ] as const) {
        const message = `Left ${countOf(count, 'escape that stands', 'escapes that stand')} for ${what}, the first at ${describeOffset(offset)}.`;
        if (count > 0) note({ kind: 'info', message, offset });
      }
    },
  };
}

async function* stretchesOf(input: Chunks, find: (line: string) => Escape[]): AsyncGenerator<Stretch[]> {
  let held = '';
  for await (const piece of stringsOf(input)) {
    const stretches: Stretch[] = [];
    for (held += piece; ; held = held.slice(stretches.at(-1)!.text.length)) {
      const start = held.slice(0, MAX_STRETCH);
      const line = start.slice(0, start.indexOf('\n') + 1);
      if (!line && held.length < MAX_STRETCH) break;
      stretches.push(line ? { text: line, escapes: find(line) } : settledPart(start, find(start)));
    }
    yield stretches;
  }
  yield [{ text: held, escapes: find(held) }];
}

/** The start of an unfinished line: up to a space if one is near, and never into an escape or a character. */
function settledPart(text: string, escapes: Escape[]): Stretch {
  const space = text.lastIndexOf(' ', text.length - MARGIN);
  let cut = space > text.length / 2 ? space : text.length - MARGIN;
  if (text.codePointAt(cut - 1)! > 0xffff) cut--;
  const settled = escapes.filter(({ start }) => start < cut);
  return { text: text.slice(0, Math.max(cut, settled.at(-1)?.end ?? 0)), escapes: settled };
}
