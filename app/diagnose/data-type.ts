import { fileTypeOf } from '../bytes/file-type';
import type { ByteSource } from '../bytes/source';
import { tableShapeOf } from '../parts/formats/table-shape';

export interface DataType {
  /** `text/csv` */
  type: string;
  /** `CSV text` */
  typeName: string;
}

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
  const separator = tableShapeOf(start, isWhole)?.separator;
  if (separator === '\t') return { type: 'text/tab-separated-values', typeName: 'Tab-separated text' };
  return separator ? { type: 'text/csv', typeName: 'CSV text' } : { type: 'text/plain', typeName: 'Text' };
}
