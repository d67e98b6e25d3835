import type { ByteSource } from '@app/bytes/source';
import type { Params, Reply } from '@app/contract/protocol';
import { markFaults, type Garbling } from '@app/parts/preview/cell-faults';
import { layoutOf } from '@app/parts/preview/layout';
import { indexRows } from '@app/parts/preview/row-index';
import { foldAt, headingsOf, rowsAround } from '@app/parts/preview/rows';
import type { Fold, IndexEntry, Layout, Row } from '@app/parts/preview/types';
import type { JobContext } from './contract';

export { faultIn as check } from '@app/parts/preview/row-index';

const UPDATE_INTERVAL_MS = 200;

export function layout(
  source: ByteSource,
  { encoding, name }: Params<'preview.layout'>,
): Promise<Layout | null> {
  return layoutOf(source, encoding, name);
}

export async function index(
  source: ByteSource,
  { layout, from }: Params<'preview.index'>,
  { update }: JobContext<IndexEntry[]>,
): Promise<Reply<'preview.index'>> {
  const entries: IndexEntry[] = [];
  let due = performance.now() + UPDATE_INTERVAL_MS;
  const result = await indexRows(source, layout, from, (entry) => {
    entries.push(entry);
    if (performance.now() < due) return;
    due = performance.now() + UPDATE_INTERVAL_MS;
    update(entries.splice(0));
  });
  update(entries);
  return result;
}

export async function rows(source: ByteSource, params: Params<'preview.rows'>): Promise<Row[]> {
  const { layout, from, offset } = params;
  const found = await rowsAround(source, layout, from, offset);
  if (!layout.table) return found;
  const garbling = await garblingOf(source, params);
  for (const row of found) markFaults(row, layout, garbling);
  return found;
}

export function fold(source: ByteSource, { layout, from, row, leap }: Params<'preview.fold'>): Promise<Fold> {
  return foldAt(source, layout, from, row, leap);
}

async function garblingOf(
  source: ByteSource,
  { layout, repair }: Params<'preview.rows'>,
): Promise<Garbling | null> {
  if (!repair) return null;
  const { rulesOfFix } = await import('@app/diagnose/garbled-text/rules-of-fix');
  const { ValueRepairer } = await import('@app/parts/repair/value-repairer');
  const repairer = new ValueRepairer(rulesOfFix(repair.fix));
  return { repairer, isExact: repair.isExact, headings: await headingsOf(source, layout) };
}
