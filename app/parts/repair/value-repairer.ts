import type { Change } from '../../bytes/text-changes';
import { narrowed } from '../../garbling/before-and-after';
import { LineByLine } from '../../garbling/line-by-line';
import { segmentsOf } from '../../garbling/line-segments';
import type { Edit } from '../../garbling/line/reading';
import { undoChain } from '../../garbling/undo-chain';
import { isAsciiText, toRaw } from '../text/style';
import { ruleColumn, type Rule } from './rules';
import type { Stretch } from './stretches';

/** Its places count in the stretch's `raw`, and its text is raw too. */
export interface ValueChange extends Change {
  guessed: boolean;
}

/** Characters of the lines whose repair is remembered. Values repeat, and judging is slow. */
const MAX_REMEMBERED = 100_000;

export class ValueRepairer {
  /** Stretches left garbled, because the repaired text cannot be written where they stand. */
  refused = 0;
  private readonly byColumn: Map<string | null, (line: string) => Edit[]>;

  constructor(rules: readonly Rule[]) {
    this.byColumn = new Map(rules.map((rule) => [rule.column, lineRepairer(rule)]));
  }

  /** Only what was garbled changes: the escapes around it stay as they were written. */
  changesIn(stretch: Stretch): ValueChange[] {
    const { raw, content, style, column } = stretch;
    const repair = this.byColumn.get(ruleColumn(column)) ?? this.byColumn.get(null);
    if (!repair) return [];
    const changes: ValueChange[] = [];
    let places: number[] | undefined;
    for (const { line, start } of segmentsOf(Buffer.from(content, 'latin1'))) {
      const edits = repair(line);
      // A line with bytes that are not UTF-8 was not read as it stands.
      if (edits.length === 0 || (line.includes('\ufffd') && !content.startsWith(toRaw(line), start)))
        continue;
      let [index, offset] = [0, start];
      const placeOf = (next: number): number => {
        offset += Buffer.byteLength(line.slice(index, (index = next)));
        return content === raw ? offset : (places ??= placesInRaw(stretch))[offset]!;
      };
      for (const edit of edits) {
        const [from, to] = [placeOf(edit.start), placeOf(edit.end)];
        if (edit.guess && stretch.isLast && to === raw.length) continue;
        const text = from < 0 || to < 0 ? null : style.write!(edit.text, raw.slice(from, to));
        if (text === null) {
          this.refused++;
          return [];
        }
        changes.push({ start: from, end: to, text: toRaw(text), guessed: !!edit.guess });
      }
    }
    return changes;
  }
}

function lineRepairer({ mistakes, isPartial }: Rule): (line: string) => Edit[] {
  const judge = new LineByLine(mistakes);
  const remembered = new Map<string, Edit[]>();
  let size = 0;
  return (line) => {
    if (isAsciiText(line)) return [];
    const known = remembered.get(line);
    if (known) return known;
    const text = isPartial ? null : undoChain(line, mistakes);
    const whole = text === null ? null : [{ start: 0, end: line.length, text, chain: mistakes, guess: null }];
    const edits =
      text === line ? [] : (whole ?? judge.repair(line)?.edits ?? []).flatMap((edit) => narrowed(line, edit));
    if (whole) return edits;
    if ((size += line.length) > MAX_REMEMBERED) {
      remembered.clear();
      size = 0;
    }
    remembered.set(line, edits);
    return edits;
  };
}

/** Where each byte of the content, and its end, is spelled. -1 for a byte in the middle of an escape. */
function placesInRaw({ raw, style: { escapes } }: Stretch): number[] {
  const { pattern, read } = escapes!;
  const places: number[] = [];
  let from = (pattern.lastIndex = 0);
  for (let found; (found = pattern.exec(raw)); from = pattern.lastIndex) {
    while (from < found.index) places.push(from++);
    for (let index = 0, { length } = read(found[0]); index < length; index++)
      places.push(index === 0 ? from : -1);
  }
  while (from <= raw.length) places.push(from++);
  return places;
}
