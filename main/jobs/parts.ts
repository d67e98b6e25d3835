import { collect, pump, type Chunks } from '@app/bytes/chunks';
import { endOf } from '@app/bytes/places';
import type { ByteSource } from '@app/bytes/source';
import type { Params, Reply } from '@app/contract/protocol';
import type { PartPage, PartRow } from '@app/contract/requests/parts';
import { dataError, isFailure } from '@app/errors';
import { MAX_CLIPBOARD_BYTES, MAX_LISTED, maxAutomaticDecompression } from '@app/limits';
import { contentOfPart, type Parts, type Spool } from '@app/parts/part';
import { enter, limitedSpool, outermost, place, type Container, type Placed } from '@app/parts/walk';
import { withinLimit } from '@app/steps/limit';
import { descriptorSink, type WriteTarget } from '../files/descriptor-sink';
import type { JobContext } from './contract';
import { copy, type Stored } from './recipes';

/** Siblings, and the container that they lie in. */
interface Level {
  container: Container;
  parts: Parts;
  parentName: string;
}

async function levelAt(source: ByteSource, path: readonly number[], spool: Spool): Promise<Level | null> {
  const limited = limitedSpool(spool, source.size);
  const topOf = (container: Container | null): Level | null =>
    container && { container, parts: container.structure.children(), parentName: '' };
  let level = topOf(await outermost(source));
  for (const index of path) {
    const placed = await childAt(level, index);
    const { children, name } = placed.part;
    level = children
      ? { ...level!, parts: children.call(placed.part), parentName: name }
      : topOf(await enter(level!.container, placed, limited));
  }
  return level;
}

async function childAt(level: Level | null, index: number): Promise<Placed> {
  for await (const part of level?.parts ?? []) if (index-- === 0) return place(level!.container, part, part);
  throw dataError('That part is no longer there. Reload the file.');
}

function rowOf({ container, parentName }: Level, part: Placed['part']): PartRow {
  const { name, offset, length } = place(container, part, part);
  const { kind, summary, note = null, children, isContainer } = part;
  const label = parentName ? part.name.slice(parentName.length).replace(/^[./\\]/, '') : part.name;
  const row = { name, label: label || kind, kind, summary, note, offset, length };
  // A copy, since a piece of a string keeps all the text that it was cut from.
  return structuredClone({ ...row, opens: children ? 'children' : isContainer ? 'container' : null });
}

export async function list(
  source: ByteSource,
  { path, at, counts }: Params<'parts.list'>,
  { spool, update }: JobContext<PartPage>,
): Promise<Reply<'parts.list'>> {
  let page: PartPage | null = { format: null, from: 0, rows: [], hasMore: false };
  let [count, isWanted] = [0, false];
  try {
    const level = await levelAt(source, path, spool);
    page.format = level?.container.structure.format ?? null;
    for await (const part of level?.parts ?? []) {
      if (page && count === page.from + MAX_LISTED) {
        if (isWanted) update({ ...page, hasMore: true });
        page = isWanted ? null : { ...page, from: count, rows: [] };
        if (!page && !counts) return { count: null, damage: null };
      }
      count++;
      if (!page || ('index' in at && at.index >= page.from + MAX_LISTED)) continue;
      page.rows.push(rowOf(level!, part));
      isWanted ||= 'index' in at || endOf(page.rows.at(-1)!) > at.offset;
    }
    return { count, damage: null };
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    return { count, damage: error.message };
  } finally {
    if (page) update(page);
  }
}

async function contentAt(source: ByteSource, path: readonly number[], spool: Spool): Promise<Chunks> {
  const level = await levelAt(source, path.slice(0, -1), spool);
  const { part } = await childAt(level, path.at(-1) ?? -1);
  return withinLimit(contentOfPart(level!.container.source, part), maxAutomaticDecompression(source.size));
}

export async function store(
  source: ByteSource,
  { path, overflow }: { path: number[]; overflow: WriteTarget },
  { spool }: JobContext,
): Promise<Stored> {
  return copy(await spool(await contentAt(source, path, spool)), overflow);
}

export async function save(
  source: ByteSource,
  { path, target }: { path: number[]; target: WriteTarget },
  { spool }: JobContext,
): Promise<number> {
  return pump(await contentAt(source, path, spool), descriptorSink(target));
}

/** One byte more than the clipboard takes shows that it is too large. */
export async function forClipboard(
  source: ByteSource,
  path: number[],
  { spool }: JobContext,
): Promise<ArrayBuffer> {
  const bytes = await collect(await contentAt(source, path, spool), MAX_CLIPBOARD_BYTES + 1);
  return bytes.buffer as ArrayBuffer;
}
