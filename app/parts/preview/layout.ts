import { readBytes, type ByteSource } from '../../bytes/source';
import { ENCODINGS, withByteOrderOf, type EncodingName } from '../../encodings/catalogue';
import { shapeOfHead, skipPreamble } from '../formats/table';
import { tableShapeOf, type TableShape } from '../formats/table-shape';
import type { Syntax } from '../text/document';
import { headOf, syntaxOf } from '../text/recognise';
import { Excerpts } from './excerpts';
import { firstCheckpoint, PREVIEW_FORMATS, SEPARATORS, type Layout } from './types';
import { scan, walk } from './walk';

const TABLE_NAME = /\.([cpt]sv|tab)$/i;
const SVG = /^\s*(<[?!][^<]*>\s*)*<svg[\s>]/;
/** A table whose later rows are too ragged for it to be known by them is known by these many characters. */
const FIRST_ROWS = 1000;

/** Null for a text that is neither a table nor an outline. */
export async function layoutOf(source: ByteSource, chosen: EncodingName, name = ''): Promise<Layout | null> {
  // Bytes outside ASCII are likeliest to be UTF-8, which the samples missed.
  const encoding = chosen === 'ascii' ? 'utf-8' : withByteOrderOf(await readBytes(source, 0, 4), chosen);
  const { head, isWhole, start, syntax } = await recognise(source, encoding);
  const known = PREVIEW_FORMATS.find((format) => format === syntax?.format);
  const isTable = known === 'CSV' || known === 'TSV';
  if (known && !isTable)
    return { format: known === 'XML' && SVG.test(head) ? 'SVG' : known, encoding, start, table: null };
  const shape = isTable ? shapeOfHead(head, isWhole) : tableShapeOf(head.slice(0, FIRST_ROWS), false);
  const taken = shape ?? (TABLE_NAME.test(name) ? shapeOfFirstLine(head) : null);
  return taken && tableLayout(source, encoding, start, taken);
}

/** A file that is named as a table is shown as one, however ragged it is. */
function shapeOfFirstLine(head: string): TableShape | null {
  const [line = ''] = head
    .trimStart()
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]/, 1);
  const countOf = (separator: string): number => line.split(separator).length;
  const separator = SEPARATORS.reduce((best, each) => (countOf(each) > countOf(best) ? each : best));
  return countOf(separator) > 1 ? { separator, preamble: 0, hasHeader: true } : null;
}

export async function recognise(
  source: ByteSource,
  encoding: EncodingName,
): Promise<{ head: string; isWhole: boolean; start: number; syntax: Syntax | null }> {
  const { head: stored, isWhole, start } = await headOf(source, encoding);
  const head = ENCODINGS[encoding].group === 'EBCDIC' ? stored.replaceAll('\x85', '\n') : stored;
  return { head, isWhole, start, syntax: syntaxOf(head, isWhole) };
}

async function tableLayout(
  source: ByteSource,
  encoding: EncodingName,
  offset: number,
  { separator, preamble }: TableShape,
): Promise<Layout> {
  const table = { separator, columns: 0, preamble: '' };
  const layout: Layout = { format: separator === '\t' ? 'TSV' : 'CSV', encoding, start: offset, table };
  await scan(source, encoding, offset, function* (cursor) {
    yield* skipPreamble(cursor, preamble);
    layout.start = cursor.offset;
  });
  const above = await new Excerpts(source, encoding).of({ offset, length: layout.start - offset });
  table.preamble = above.text.trim();
  await walk(source, layout, firstCheckpoint(layout), 0, ({ offset, line }) => {
    [layout.start, table.columns] = [offset, line!.count!];
    return true;
  });
  return layout;
}
