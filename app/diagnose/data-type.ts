import { fileTypeOf } from '../bytes/file-type';
import type { ByteSource } from '../bytes/source';

export interface DataType {
  /** `text/csv` */
  type: string;
  /** `CSV text` */
  typeName: string;
}

const MAX_PREAMBLE = 4;

const MARKUP: readonly (readonly [RegExp, string, string])[] = [
  [/^\s*(<\?xml[^>]*>\s*)?<svg[\s>]/, 'image/svg+xml', 'SVG image'],
  [/^\s*<(!doctype html|html[\s>])/i, 'text/html', 'HTML document'],
  [/^\s*<\?xml\s/, 'application/xml', 'XML document'],
  [/^\s*(\{\s*("[^\n]*"\s*:|\}\s*$)|\[\s*([{["]|-?[\d.]+\s*,))/, 'application/json', 'JSON text'],
  [/^\{\\rtf/, 'application/rtf', 'RTF document'],
  [/^%PDF-/, 'application/pdf', 'PDF document'],
];

export async function typeOfBinary(source: ByteSource): Promise<DataType> {
  const known = await fileTypeOf(source);
  return { type: known?.mime ?? 'application/octet-stream', typeName: known?.name ?? 'Binary data' };
}

/** Judges by the start of the text, which `isWhole` or ends anywhere. */
export function typeOfText(start: string, isWhole: boolean): DataType {
  const markup = MARKUP.find(([pattern]) => pattern.test(start));
  if (markup) return { type: markup[1], typeName: markup[2] };
  const lines = start.replace(/"[^"]*("|$)/g, '_').split(/\r\n?|\n/);
  const rows = (isWhole ? lines : lines.slice(0, -1)).filter((line) => line.trim() !== '');
  if (isTable(rows, '\t')) return { type: 'text/tab-separated-values', typeName: 'Tab-separated text' };
  if (isTable(rows, ',') || isTable(rows, ';')) return { type: 'text/csv', typeName: 'CSV text' };
  return { type: 'text/plain', typeName: 'Text' };
}

/** Exports often put a title, comments or a `sep=` line above the header. */
function isTable(rows: string[], separator: string): boolean {
  const split = rows.map((row) => row.split(separator));
  return split.slice(0, MAX_PREAMBLE + 1).some((header, index) => {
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
