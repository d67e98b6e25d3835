import type { Edit } from './line/reading';

export interface Span {
  text: string;
  mark: 'same' | 'changed' | 'guessed';
}

/** One line, or the part of a long one around its first change. The two sides have the same marks in the same order. */
export interface RepairSample {
  before: Span[];
  after: Span[];
}

const MAX_SAMPLE_LENGTH = 400;
const MAX_CONTEXT = 60;

/** Narrows an edit to what it changes. */
export function narrowed(line: string, edit: Edit): Edit[] {
  // Mostly all ASCII survives. East Asian encodings take some for second bytes, but never spaces.
  for (const kept of [/([\x01-\x7f]+)/, /( +)/]) {
    const before = line.slice(edit.start, edit.end).split(kept);
    const after = edit.text.split(kept);
    if (before.length !== after.length || before.some((part, index) => index % 2 && part !== after[index]))
      continue;
    let end = edit.start;
    return before.flatMap((part, index) => {
      const start = end;
      end += part.length;
      return part === after[index] ? [] : [trimmed(line, { ...edit, start, end, text: after[index]! })];
    });
  }
  return [trimmed(line, edit)];
}

/** Only ASCII is trimmed, which keeps surrogate pairs whole. */
function trimmed(line: string, edit: Edit): Edit {
  let { start, end } = edit;
  let [from, to] = [0, edit.text.length];
  const isKept = (at: number, index: number): boolean =>
    start < end && from < to && line[at] === edit.text[index] && line[at]! < '\x80';
  for (; isKept(start, from); from++) start++;
  for (; isKept(end - 1, to - 1); to--) end--;
  return { ...edit, start, end, text: edit.text.slice(from, to) };
}

export function sampleOf(line: string, edits: readonly Edit[]): RepairSample {
  const sample: RepairSample = { before: [], after: [] };
  const add = (before: string, after: string, mark: Span['mark']): void => {
    if (!before && !after) return;
    if (sample.before.at(-1)?.mark !== mark) {
      sample.before.push({ text: '', mark });
      sample.after.push({ text: '', mark });
    }
    sample.before.at(-1)!.text += shortened(before);
    sample.after.at(-1)!.text += shortened(after);
  };
  const changes = edits.flatMap((edit) => narrowed(line, edit));
  const first = Math.max(0, (changes[0]?.start ?? 0) - MAX_CONTEXT);
  const limit = first + MAX_SAMPLE_LENGTH;
  if (first > 0) add('…', '…', 'same');
  let at = first;
  for (const { start, end, text, guess } of changes.filter(({ start }) => start < limit)) {
    add(line.slice(at, start), line.slice(at, start), 'same');
    add(line.slice(start, end), text, guess ? 'guessed' : 'changed');
    at = end;
  }
  const rest = line.slice(at, Math.max(at, limit)) + (line.length > Math.max(at, limit) ? '…' : '');
  add(rest, rest, 'same');
  return sample;
}

function shortened(text: string): string {
  return (text.length > MAX_SAMPLE_LENGTH ? `${text.slice(0, MAX_SAMPLE_LENGTH)}…` : text).toWellFormed();
}
