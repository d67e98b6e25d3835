import { Sieve } from '../../bytes/sieve';
import type { Change } from '../../bytes/text-changes';
import { narrowed } from '../../garbling/before-and-after';
import { LineByLine } from '../../garbling/line-by-line';
import { segmentsOf } from '../../garbling/line-segments';
import type { Edit } from '../../garbling/line/reading';
import { isSelfEvident, undoChain, undoSelfEvident } from '../../garbling/undo-chain';
import { fromRaw, isAsciiText, toRaw, type Raw } from '../text/style';
import { ruleColumn, type Rule } from './rules';
import type { Stretch } from './stretches';

/** Its places count in the stretch's `raw`, and its text is raw too. */
export interface ValueChange extends Change {
  guessed: boolean;
}

/** Characters of the lines whose repair is remembered. Values repeat, and judging is slow. */
const MAX_REMEMBERED = 100_000;

/** An escape that may stand for part of a misread sequence, in the formats that pass over records. */
const ESCAPE_SIGN = /\\[uUx0-7?\x80-\xff]/;

interface ColumnRepairer {
  judge: LineByLine;
  editsIn(line: string): readonly Edit[];
}

export class ValueRepairer {
  /** Stretches left garbled, because the repaired text cannot be written where they stand. */
  refused = 0;
  /** For the document: records in which it finds nothing are not changed. */
  readonly sieve: Sieve | undefined;
  private readonly byColumn: Map<string | null, ColumnRepairer>;

  constructor(rules: readonly Rule[]) {
    this.byColumn = new Map(rules.map((rule) => [rule.column, columnRepairer(rule)]));
    const signs = rules.length === 1 && rules[0]!.isPartial && this.byColumn.get(null)?.judge.byteSigns;
    this.sieve = signs ? new Sieve([...signs, ESCAPE_SIGN]) : undefined;
  }

  /**
   * Only what was garbled changes: the escapes around it stay as they were written. With `areJoined`, one change may
   * take in the text between several spots, which is quicker.
   */
  changesIn(stretch: Stretch, areJoined = false): ValueChange[] {
    const { raw, content, style, column } = stretch;
    const repairer = this.byColumn.get(ruleColumn(column)) ?? this.byColumn.get(null);
    if (stretch.isUnread) repairer?.judge.passOver(raw);
    if (!repairer || stretch.isUnread) return [];
    const changes: ValueChange[] = [];
    let places: number[] | undefined;
    for (const { line, start } of segmentsOf(Buffer.from(content, 'latin1'))) {
      const found = repairer.editsIn(line);
      if (found.length === 0) continue;
      const whole = areJoined && start === 0 && undoneAsSpelled(stretch, line, found[0]!);
      if (whole) return [{ start: 0, end: raw.length, text: whole, guessed: false }];
      const edits = found.flatMap((edit) => narrowed(line, edit));
      // A line with bytes that are not UTF-8 was not read as it stands.
      if (line.includes('\ufffd') && !content.startsWith(toRaw(line), start)) continue;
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

/**
 * A self-evident chain leaves ASCII alone, escapes included, so it can be undone in a value as that is spelled. Null
 * unless `edit` does so in all of the value, and the style would write its characters as they are.
 */
function undoneAsSpelled({ raw, content, style }: Stretch, line: string, edit: Edit): Raw | null {
  const { start, end, text, chain, guess } = edit;
  const isWhole = end - start === line.length && Buffer.byteLength(line) === content.length;
  if (!isWhole || guess || !chain.every(isSelfEvident) || line.includes('\ufffd')) return null;
  if (content === raw && style.write!(text, raw) === text) return toRaw(text);
  const spelled = undoSelfEvident(fromRaw(raw), chain);
  const added = text.replace(/[\0-\x7f]+/g, '');
  const isAsWritten = spelled?.replace(/[\0-\x7f]+/g, '') === added && style.write!(added, raw) === added;
  return isAsWritten ? toRaw(spelled) : null;
}

function columnRepairer({ mistakes, isPartial }: Rule): ColumnRepairer {
  const judge = new LineByLine(mistakes);
  const remembered = new Map<string, readonly Edit[]>();
  let size = 0;
  function editsIn(line: string): readonly Edit[] {
    if (isAsciiText(line)) return [];
    const known = remembered.get(line);
    if (known) return known;
    const text = isPartial ? null : undoChain(line, mistakes);
    if (text !== null)
      return text === line ? [] : [{ start: 0, end: line.length, text, chain: mistakes, guess: null }];
    const edits = judge.repair(line)?.edits ?? [];
    if (judge.wasRecalled) return edits;
    if ((size += line.length) > MAX_REMEMBERED) {
      remembered.clear();
      size = 0;
    }
    remembered.set(line, edits);
    return edits;
  }
  return { judge, editsIn };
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
