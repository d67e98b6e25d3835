import { HexplainError } from '../../../errors';
import { dump } from '../dump';
import type { Line } from '../lines';
import { isRule, RECORD, tableValueOf, unalignedValueOf, type TableValue } from './table';

/** A value as it was copied from a terminal or a client, without what the tool printed around it. */
export interface Framed extends TableValue {
  /** What came before it: the command and the column's name. */
  preamble: string;
}

/** Not a bare `#`, which starts a comment just as often. */
const PROMPTS = [
  /(?:\(\S+\) )?\[?[\w.-]+@[\w.-]+[: ][^$#%]{0,100}[$#%]/,
  /(?:PS )?[A-Z]:\\[^>]{0,200}>|PS [/~][^>]{0,200}>|PS>/,
  /(?:ba|z)?sh-[\d.]+[$#]|\$|>>>|>|In \[\d+\]:/,
  /\xe2\x9e\x9c +\S+(?: git:\(\S+\))?|\xe2\x9d\xaf/,
  /\((?:gdb|lldb)\)|\d+:\d{3}(?::\w+)?>|(?:\d+: )?l?kd>/,
  /\w+[=-][*!]?[#>]|(?:mysql|sqlite|SQL|\d+| *-| *\.\.\.)>|(?:MariaDB|MySQL) \[.{1,64}\]>/,
  /(?:redis|[\w.-]+:\d{2,5})(?:\[\d+\])?>/,
];
const PROMPT = new RegExp(`^(?:${PROMPTS.map(({ source }) => source).join('|')})(?= |$)`);
const ROW_COUNT = /^\((\d+) rows?(?:\(s\))?(?: affected)?\)$|^(\d+) rows? (?:in set\b.*|selected\.?)$/;
const SIGN_OFF =
  /^(?:(?:Completion time|Time|Elapsed): \d.*|\d+ packets? (?:captured|\w+ by \w+)|(?:[\d:.]+ +)*\+\+\+ exited .*)$/;
const COLUMN_NAME = /^(?:[A-Za-z_][\w .]{0,63}|\(No column name\)|\?column\?)$/;
const CALL = /^(?:\w*hex|to_base64|dump|compress|quote)\(.{0,100}\)$/i;
const FENCE = /^```\w*$/;
/** Every line of a frame but a table's is shorter. */
const MAX_FRAME_LINE = 1000;
const DUMP_SAMPLE = 4096;

function lineAt(text: string, offset: number, limit: number): Line & { next: number } {
  const feed = text.indexOf('\n', offset);
  const end = feed < 0 || feed > limit ? limit : feed;
  return {
    text: text.slice(offset, text[end - 1] === '\r' ? end - 1 : end),
    offset,
    next: Math.min(end + 1, limit),
  };
}

/** Where the value ends before the row counts and prompts that follow it. `preamble` has the prompts before it. */
export function trailerOf(text: string, preamble: string): { start: number; rowCount: number | null } {
  let start = text.length;
  let rowCount: number | null = null;
  for (let end = text.length; end > 0;) {
    const offset = text.lastIndexOf('\n', end - 1) + 1;
    if (offset === 0 || end - offset > MAX_FRAME_LINE) break;
    const line = text.slice(offset, end).trimEnd();
    const [, counted, said = counted] = ROW_COUNT.exec(line) ?? [];
    const prompt = PROMPT.exec(line)?.[0];
    // A value without a line end runs into a shell's prompt, so that must be one seen before.
    const isPrompt =
      prompt !== undefined && (prompt.includes('@') ? preamble.includes(prompt) : line === prompt);
    const isFence = FENCE.test(line) && preamble.startsWith('```');
    if (said !== undefined) rowCount ??= Number(said);
    if (said !== undefined || isPrompt || isFence || SIGN_OFF.test(line)) start = offset;
    else if (line !== '') break;
    end = offset - 1;
  }
  return { start, rowCount };
}

/**
 * Null where nothing stands around the value, and an error for a table that does not hold just one.
 * Unless `text` is complete, the value's one line is the rest of it, and goes on.
 */
export function frameOf(text: string, complete: boolean): Framed | HexplainError | null {
  const { start, hasPrompt } = promptsOf(text);
  const { start: end, rowCount } = complete
    ? trailerOf(text, text.slice(0, start))
    : { start: text.length, rowCount: null };
  if (end <= start) return null;
  const first = lineAt(text, start, end);
  const second = lineAt(text, first.next, end);
  const isOneLine = second.text !== '' && !/\S/.test(text.slice(second.next, end));
  const from = (offset: number): TableValue => ({
    lines: [{ text: text.slice(offset, end), offset }],
    hasOthers: false,
  });

  let value: TableValue | HexplainError | null = null;
  if (isRule(first.text) || isRule(second.text) || RECORD.test(first.text)) {
    // Some dumps have a header and borders too.
    const isDump = dump(text.slice(start, Math.min(start + DUMP_SAMPLE, end)), 'auto', {
      complete: false,
      preamble: '',
    })?.marked;
    if (complete && !isDump) value = tableValueOf(linesIn(text, start, end), rowCount);
  } else if (rowCount === 1 && second.text !== '') {
    // A client that draws no borders.
    if (COLUMN_NAME.test(first.text)) value = from(second.offset);
    else if (isOneLine && first.text.includes('|')) value = unalignedValueOf(second);
  }
  // A grid copied with its header.
  const isHeader =
    CALL.test(first.text) || (COLUMN_NAME.test(first.text) && /^(0x|\\\\?x)[\da-f]{2}/i.test(second.text));
  if (isOneLine && isHeader) value ??= from(second.offset);
  if (hasPrompt || end < text.length) value ??= from(start);
  if (value === null || value instanceof HexplainError) return value;
  return { ...value, preamble: text.slice(0, value.lines[0]!.offset) };
}

/** Where the output starts, after any commands and blank lines. */
function promptsOf(text: string): { start: number; hasPrompt: boolean } {
  let hasPrompt = false;
  let line = lineAt(text, 0, text.length);
  for (; line.next < text.length; line = lineAt(text, line.next, text.length)) {
    const shown = line.text.slice(0, MAX_FRAME_LINE).trimEnd();
    // Mail quotes every line with the sign that is Node's prompt.
    const isQuoted =
      shown.startsWith('> ') &&
      /^> +\S/.test(text.slice(line.next, line.next + MAX_FRAME_LINE)) &&
      !/[(=]/.test(shown.slice(0, 20));
    const isPrompt = (PROMPT.test(shown) && !isQuoted) || (line.offset === 0 && FENCE.test(shown));
    if (!isPrompt && /[^ \t]/.test(line.text)) break;
    hasPrompt ||= isPrompt;
  }
  return { start: line.offset, hasPrompt };
}

/** Those that are not blank. */
function linesIn(text: string, start: number, end: number): Line[] {
  const lines = [];
  for (let line = lineAt(text, start, end); line.offset < end; line = lineAt(text, line.next, end))
    if (/[^ \t]/.test(line.text)) lines.push(line);
  return lines;
}
