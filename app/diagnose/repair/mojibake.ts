import { chunksOf } from '../../bytes/chunks';
import { Decoder } from '../../encodings/decoder';
import { countOf } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { Finding } from '../finding';
import { onlyAt } from '../scan/findings';
import { Places, placesOf } from '../scan/places';
import { LineByLine } from './line-by-line';
import { rangeBetween } from './ranges';
import type { Repair } from './repairs';
import { narrowed, type RepairSample, type Span } from './samples';
import { asBuffer, segmentEnd, splitLineEnd } from './segments';
import type { Subject } from './subject';

/** Where only some lines are garbled each must be judged to be counted, so counting stops after this many bytes. */
const MAX_JUDGED_SIZE = 1_000_000;
const EXAMPLE_LENGTH = 32;

const NOT_PLAIN = /[\0\x80-\xff]+/g;

type Stretch = [start: number, end: number];

/** Counts the lines that `repair` changes, and lists the first change in each. */
export async function mojibakeFinding(subject: Subject, repair: Repair, listFrom: number): Promise<Finding> {
  const fix = { fix: repair.recipe, fixLabel: 'Repair' };
  if (repair.chains.length === 0) {
    return { kind: 'mojibake', ...onlyAt(subject.cesu8!, listFrom), message: repair.summary, ...fix };
  }
  const { places, isComplete } = await garbledLines(subject, repair, listFrom);
  const where = placesOf(places) ?? { offset: 0, length: 0, count: 1, places: [] };
  const lines = `${isComplete ? '' : 'at least '}${countOf(where.count, 'line')}`;
  const example = repair.samples[0] ? ` ${exampleOf(repair.samples[0])}` : '';
  const message = `${repair.summary.slice(0, -1)}, on ${lines}.${example}`;
  return { kind: 'mojibake', ...where, message, ...fix };
}

async function garbledLines(
  { source, encoding }: Subject,
  { partial, chains }: Repair,
  listFrom: number,
): Promise<{ places: Places; isComplete: boolean }> {
  const places = new Places(listFrom);
  const repairer = partial ? new LineByLine(chains.flat()) : null;
  const decoder = new Decoder(encoding, { onError: 'skip' });
  let judged = 0;
  let isLineCounted = false;
  for await (const piece of decoder.stream(chunksOf(source))) {
    const text = asBuffer(piece).toString('latin1');
    const startsWithBom = decoder.rangeAt(0).offset === 0 && text.startsWith('\xef\xbb\xbf');
    for (let at = startsWithBom ? 3 : 0; at < text.length;) {
      NOT_PLAIN.lastIndex = at;
      const run = NOT_PLAIN.exec(text);
      const lineStart = text.lastIndexOf('\n', run?.index) + 1;
      if (lineStart > at) isLineCounted = false;
      if (!run) break;
      const start = Math.max(at, lineStart);
      const end: number =
        repairer && !isLineCounted
          ? segmentEnd(piece, start)
          : text.indexOf('\n', run.index) + 1 || text.length;
      if (!isLineCounted) {
        const change: Stretch | null = repairer
          ? firstChange(piece, start, end, repairer)
          : [run.index, NOT_PLAIN.lastIndex];
        if (change && places.wantsAnyBefore(decoder.consumed))
          places.add(rangeBetween(decoder, piece, ...change));
        else if (change) places.count++;
        isLineCounted = change !== null;
        if (repairer && places.first && decoder.consumed > listFrom) judged += end - start;
        if (judged > MAX_JUDGED_SIZE) return { places, isComplete: false };
      }
      if (text[end - 1] === '\n') isLineCounted = false;
      at = end;
    }
  }
  return { places, isComplete: true };
}

function firstChange(piece: Uint8Array, start: number, end: number, repairer: LineByLine): Stretch | null {
  const [line] = splitLineEnd(asBuffer(piece).toString('utf8', start, end));
  const edit = repairer.repair(line)?.edits[0];
  if (!edit) return null;
  const change = narrowed(line, edit).find(({ start, end }) => end > start) ?? edit;
  const offsetOf = (index: number): number => start + Buffer.byteLength(line.slice(0, index));
  return [offsetOf(change.start), offsetOf(change.end)];
}

/** `JosÃ© → José`: the first changed word. */
function exampleOf({ before, after }: RepairSample): string {
  const first = before.findIndex(({ mark }) => mark !== 'same');
  const wordOf = (spans: Span[]): string => {
    const start = /\w*$/.exec(spans[first - 1]?.text ?? '')![0];
    const rest = spans
      .slice(first)
      .map(({ text }) => text)
      .join('');
    const word = start + /^[^]?[^ \t\r\n,;"]*/u.exec(rest)![0];
    return visibleText([...word].slice(0, EXAMPLE_LENGTH).join(''));
  };
  return `${wordOf(before)} → ${wordOf(after)}`;
}
