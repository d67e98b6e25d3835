import { endOf } from '../../bytes/places';
import { sliceSource, type ByteSource } from '../../bytes/source';
import { KIB, MIB } from '../../numbers';
import { shapeOfHead } from '../formats/table';
import { headOf } from '../text/recognise';
import { Excerpts } from './excerpts';
import type { Span } from './grammar';
import { firstCheckpoint, type Checkpoint, type Fold, type Layout, type Piece, type Row } from './types';
import { walk, type Step } from './walk';

/** How much is read on each side of the wanted row. */
const BEFORE = { rows: 64, size: 16 * KIB };
const AFTER = { rows: 128, size: 32 * KIB };

const UNCLOSED = 'Its quote is never closed, so it takes in all that follows.';

/** The row that holds `offset`, or else the last, with its neighbours. None lies before `from`. */
export async function rowsAround(
  whole: ByteSource,
  layout: Layout,
  from: Checkpoint,
  offset: number,
): Promise<Row[]> {
  // Out of step, a closing quote looks like one that opens, and might take in all the rest.
  const source = from.number === null ? sliceSource(whole, 0, Math.min(whole.size, offset + MIB)) : whole;
  const earlier: Step[] = [];
  await walk(source, layout, from, Infinity, (step) => {
    if (endOf(step) > offset - BEFORE.size || endOf(step) === source.size) earlier.push(step);
    if (earlier.length > BEFORE.rows) earlier.shift();
    return endOf(step) > offset;
  });
  const steps: Step[] = [];
  const most = earlier.length + AFTER.rows;
  if (earlier[0])
    await walk(
      source,
      layout,
      earlier[0],
      0,
      (step) => steps.push(step) >= most || endOf(step) > offset + AFTER.size,
    );
  const excerpts = new Excerpts(source, layout.encoding);
  const rows: Row[] = [];
  for (const step of steps) rows.push(await rowOf(step, excerpts));
  return rows;
}

/** The names by which a repair knows the columns. None where the first row is data. */
export async function headingsOf(source: ByteSource, layout: Layout): Promise<string[]> {
  const { head, isWhole } = await headOf(source, layout.encoding);
  if (shapeOfHead(head, isWhole)?.hasHeader === false) return [];
  const steps: Step[] = [];
  await walk(source, layout, firstCheckpoint(layout), 0, (step) => steps.push(step) > 0);
  const { pieces } = await rowOf(steps[0]!, new Excerpts(source, layout.encoding));
  return pieces.map(({ text }) => text.trim());
}

/**
 * The branch that the row at `offset` opens. `leap` is a later checkpoint that is known to lie inside the branch
 * unless that ends before `leap.after`.
 */
export async function foldAt(
  source: ByteSource,
  layout: Layout,
  from: Checkpoint,
  { offset, depth }: Pick<Row, 'offset' | 'depth'>,
  leap?: { after: number; to: Checkpoint },
): Promise<Fold> {
  let last = null as Step | null;
  const isOutside = (step: Step): boolean => step.offset > offset && step.line!.depth <= depth;
  await walk(
    source,
    layout,
    from,
    0,
    (step) => isOutside((last = step)) || endOf(step) >= (leap?.after ?? Infinity),
  );
  if (leap && last && !isOutside(last)) return foldAt(source, layout, leap.to, { offset, depth });
  if (!last || !isOutside(last)) return { offset, length: source.size - offset, closer: null };
  const isCloser = last.line!.role === 'closes' && last.line!.depth === depth;
  if (!isCloser) return { offset, length: last.offset - offset, closer: null };
  return {
    offset,
    length: endOf(last) - offset,
    closer: await rowOf(last, new Excerpts(source, layout.encoding)),
  };
}

async function rowOf({ offset, length, number, line, textEnd }: Step, excerpts: Excerpts): Promise<Row> {
  const { spans, depth, role, count = spans.length } = line!;
  const pieces: Piece[] = [];
  for (const span of spans) pieces.push(await pieceOf(span, excerpts));
  return { offset, length, number, depth, role, pieces, count, textEnd };
}

async function pieceOf(span: Span, excerpts: Excerpts): Promise<Piece> {
  const { kind, inner, isUnclosed } = span;
  if (kind === 'cell' && inner) {
    const { text, omitted } = await excerpts.of(inner);
    const rest = await excerpts.of({ offset: endOf(inner), length: endOf(span) - endOf(inner) });
    // A cell such as `"5" disk` only begins with a quote, and is shown as it is stored.
    if (rest.text.trimEnd() === '"')
      return { kind, offset: inner.offset, length: inner.length, text: text.replaceAll('""', '"'), omitted };
  }
  const { offset, length } = kind === 'string' ? inner! : span;
  const { text, omitted } = await excerpts.of(span);
  return { kind, offset, length, text, omitted, fault: isUnclosed ? UNCLOSED : undefined };
}
