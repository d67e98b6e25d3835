export interface TableShape {
  separator: string;
  /** Lines above the first row, not counting blank ones. */
  preamble: number;
  /** Whether the first row names the columns. */
  hasHeader: boolean;
}

const MAX_PREAMBLE = 4;
/** What a name never is: a number, a date, a time, an address. */
const KINDS_OF_DATA = [
  /^[-+]?\d+(?:[.,_]\d+)*$/,
  /^\d{1,4}([-./])\d\d?\1\d{1,4}(?:[ T]|$)|^\d\d?:\d\d/,
  /^[\w.+-]+@[\w.-]+$|^https?:\/\//,
];
const YEAR = /^(?:1[89]|20)\d\d$/;

/** Judges by the start of a text, which `isWhole` or ends anywhere. */
export function tableShapeOf(start: string, isWhole: boolean): TableShape | null {
  const lines = start
    .replace(/"([^"]*)(?:"|$)/g, (_, inside: string) => inside.replace(/^ |[\t,;\r\n]|^$| $/g, '_'))
    .split(/\r\n?|\n/);
  const rows = (isWhole ? lines : lines.slice(0, -1)).filter((line) => line.trim() !== '');
  for (const separator of '\t,;') {
    const preamble = headerIndex(rows, separator);
    if (preamble < 0) continue;
    const [first, ...body] = rows
      .slice(preamble)
      .map((row) => row.split(separator).map((cell) => cell.trim()));
    return { separator, preamble, hasHeader: !isLikeTheRest(first!, body) };
  }
  return null;
}

/** Whether the first row has data wherever the others do, and in some column. Without a sign, it is a header. */
function isLikeTheRest(first: string[], body: string[][]): boolean {
  // Some programs number their columns.
  if (first.filter((cell) => cell !== '').every((cell, index) => cell === String(index))) return false;
  const likenesses = first.flatMap((cell, column) => {
    const below = body.map((row) => row[column] ?? '').filter((each) => each !== '');
    const kind = KINDS_OF_DATA.find(
      (pattern) => 2 * below.filter((each) => pattern.test(each)).length > below.length,
    );
    if (!kind || cell === '') return [];
    // Statistics have a column for each year.
    return kind.test(cell) && (!YEAR.test(cell) || below.some((each) => YEAR.test(each)));
  });
  return likenesses.length > 0 && !likenesses.includes(false);
}

/** Exports often put a title, comments or a `sep=` line above the header. */
function headerIndex(rows: string[], separator: string): number {
  const split = rows.map((row) => row.split(separator));
  return split.slice(0, MAX_PREAMBLE + 1).findIndex((header, index) => {
    const body = split.slice(index + 1);
    const matching = body.filter((row) => row.length === header.length).length;
    return isHeader(header, matching) && matching > index && matching >= 0.75 * body.length;
  });
}

/** Prose has a space after its commas, and code has its semicolons and tabs at the ends of lines. */
function isHeader(fields: string[], rowCount: number): boolean {
  const isSpaced = fields.some((field) => field.startsWith(' '));
  const names = fields.filter((field) => field.trim() !== '');
  return isSpaced ? names.length > 2 && rowCount > 1 : names.length > 1;
}
