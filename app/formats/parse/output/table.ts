import { dataErrorAt, type HexplainError } from '../../../errors';
import type { Line } from '../lines';

/** The one value in a query's result. */
export interface TableValue {
  /** Its lines, without line ends. */
  lines: Line[];
  /** Whether the row has other columns. */
  hasOthers: boolean;
  /** Where the client stopped showing it. */
  cutAt?: number;
}

const DRAWN = /\xe2[\x94\x95][\x80-\xbf]/g;
const BAR = String.raw`(?:\||\xe2\x94\x82)`;
const STARTS_WITH_BAR = new RegExp(`^${BAR}`);
const ENDS_IN_BAR = new RegExp(`${BAR}$`);
const RETURN_SIGN = '\xe2\x86\xb5';
export const RECORD = /^(?:-\[ RECORD \d+ \][-+]*|\*+ \d+\. row \*+)\s*$/;
const FIELD_NAME = new RegExp(String.raw`^(?:[^|]{0,200}?${BAR} ?|\s*[^\s:][^:]{0,200}: )`);
/** A number has at most four bytes, as a rule. */
const BYTES = /^(?:(?:0x|\\x)(?:[\da-f]{2}){5}|Typ=\d+ Len=)/i;
/** What sqlcmd and SSMS show of a column unless told otherwise. */
const SQL_SERVER_WIDTH = 256;

/** A table's border, in ASCII or drawn. */
export function isRule(line: string): boolean {
  const plain = line.replace(DRAWN, '-');
  return !/[^-+|\s]/.test(plain) && plain.includes('--');
}

function part({ text, offset }: Line, start: number, end = text.length): Line {
  const kept = text.slice(start, end);
  const indent = kept.length - kept.replace(/^[ \t]+/, '').length;
  let length = kept.length;
  while (length > indent && ' \t'.includes(kept[length - 1]!)) length--;
  return { text: kept.slice(indent, length), offset: offset + start + indent };
}

function split(line: Line, separator: RegExp): Line[] {
  const cells: Line[] = [];
  let start = 0;
  for (const match of line.text.matchAll(separator)) {
    cells.push(part(line, start, match.index));
    start = match.index + match[0].length;
  }
  return [...cells, part(line, start)];
}

function withoutBorders(line: Line): Line {
  const { text } = (line = part(line, 0));
  const left = STARTS_WITH_BAR.exec(text)?.[0].length ?? 0;
  const right = ENDS_IN_BAR.exec(text.slice(-3))?.[0].length ?? 0;
  return part(line, left, text.length - right);
}

/** The length of psql's mark for a value that goes on. In base64, a `+` is a digit unless it is one too many. */
function markLength({ text }: Line): number {
  if (text.endsWith(RETURN_SIGN)) return RETURN_SIGN.length;
  return Number(text.endsWith(' +') || (text.endsWith('+') && text.length % 4 === 1));
}

const continues = (cell: Line): boolean => markLength(cell) > 0;

/**
 * The value in a table as database clients print it. Null if the lines are no such table, and an error if it
 * does not hold just one. `rowCount` is what the client said below it.
 */
export function tableValueOf(lines: Line[], rowCount: number | null): TableValue | HexplainError | null {
  if (RECORD.test(lines[0]!.text)) return recordValueOf(lines);
  const isBoxed = isRule(lines[0]!.text) && isRule(lines.at(-1)!.text);
  const inner = isBoxed ? lines.slice(1, -1) : lines;
  const rule = inner[1] && isRule(inner[1].text) ? inner[1].text.trim() : null;
  const body = inner.slice(rule === null ? 0 : 2);
  // Markdown has bars at the sides, but no box.
  if ((rule === null && !isBoxed) || rule?.startsWith('|') || body.length === 0) return null;
  if (rowCount !== null && rowCount > 1) return severalRows(body[1] ?? body[0]!);

  const outline = rule ?? lines[0]!.text.trim();
  const separator = /-\+-|\xe2\x94[\xbc\xac]/.test(outline)
    ? new RegExp(BAR, 'g')
    : outline.includes(' ')
      ? / +/g
      : null;
  const rows = body
    .map((line) => (isBoxed ? withoutBorders(line) : part(line, 0)))
    .map((line) => (separator ? split(line, separator) : [line]));
  // mysql draws no border where a line ends inside the value.
  const isOpen = ({ text }: Line): boolean => isBoxed && !ENDS_IN_BAR.test(text.trimEnd().slice(-3));
  const isOneRow =
    rowCount === 1 ||
    (rowCount === null &&
      rows.slice(0, -1).every((cells, index) => cells.some(continues) || isOpen(body[index]!))) ||
    (!separator && rows.every(([cell], index) => cell!.text.startsWith('Typ=') === (index === 0)));
  if (!isOneRow || rows.some((cells) => cells.length !== rows[0]!.length))
    return severalRows(body[1] ?? body[0]!);
  const value = valueAmong(
    rows[0]!.map((_, column) => rows.map((cells) => cells[column]!)),
    body[0]!,
  );
  const cell = 'lines' in value ? value.lines[0]! : null;
  const isFull = cell?.text.startsWith('0x') && cell.text.length === SQL_SERVER_WIDTH && !isBoxed;
  return cell && isFull ? { ...value, cutAt: cell.offset + cell.text.length } : value;
}

/** The value in the one row of psql's unaligned output. */
export function unalignedValueOf(row: Line): TableValue | HexplainError {
  return valueAmong(
    split(row, /\|/g).map((cell) => [cell]),
    row,
  );
}

/** A field to a line, as psql's `\x` and mysql's `\G` print a row. */
function recordValueOf([title, ...lines]: Line[]): TableValue | HexplainError | null {
  const next = lines.find(({ text }) => RECORD.test(text));
  if (next) return severalRows(next);
  const fields: Line[][] = [];
  for (const line of lines) {
    const name = FIELD_NAME.exec(line.text)?.[0] ?? '';
    if (/\w/.test(name)) fields.push([]);
    fields.at(-1)?.push(part(line, name.length));
  }
  return fields.length > 0 ? valueAmong(fields, title!) : null;
}

function severalRows({ offset }: Line): HexplainError {
  return dataErrorAt(offset, 'Only one value can be read, and the table has another row');
}

function valueAmong(columns: Line[][], { offset }: Line): TableValue | HexplainError {
  const hasOthers = columns.length > 1;
  const [lines, other] = columns.filter(
    ([first]) => !hasOthers || BYTES.test(first!.text) || continues(first!),
  );
  if (!lines || other) return dataErrorAt(offset, 'No one column holds the bytes in the row');
  const unmarked = lines.map((line) => part(line, 0, line.text.length - markLength(line)));
  return { lines: unmarked.filter(({ text }, index) => text !== '' || index === 0), hasOthers };
}
