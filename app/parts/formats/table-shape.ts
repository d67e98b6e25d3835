export interface TableShape {
  separator: string;
  /** Lines above the header, not counting blank ones. */
  preamble: number;
}

const MAX_PREAMBLE = 4;

/** Judges by the start of a text, which `isWhole` or ends anywhere. */
export function tableShapeOf(start: string, isWhole: boolean): TableShape | null {
  const lines = start.replace(/"[^"]*("|$)/g, '_').split(/\r\n?|\n/);
  const rows = (isWhole ? lines : lines.slice(0, -1)).filter((line) => line.trim() !== '');
  for (const separator of '\t,;') {
    const preamble = headerIndex(rows, separator);
    if (preamble >= 0) return { separator, preamble };
  }
  return null;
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
