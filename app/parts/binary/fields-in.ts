import { endOf } from '../../bytes/places';
import type { ByteRange, ByteSource } from '../../bytes/source';
import { isFailure } from '../../errors';
import type { Part, Parts } from '../part';
import { readBinary } from '.';

export type NamedRange = Pick<Part, 'name' | 'kind' | 'summary' | 'offset' | 'length'>;

/** A tar's header lies this far before its member. */
const REACH_BACK = 512;
/** Parts come roughly in order, so after this many that lie further on there will be no more. */
const MAX_BEYOND = 1000;

/** The smallest parts that overlap the range, in order, none overlapping another. */
export async function fieldsIn(source: ByteSource, range: ByteRange): Promise<NamedRange[]> {
  const found: NamedRange[] = [];
  async function visit(parts: Parts): Promise<void> {
    let beyond = 0;
    for await (const part of parts) {
      const { name, kind, summary, offset, length } = part;
      if (offset - REACH_BACK >= endOf(range) && beyond++ > MAX_BEYOND) return;
      if (offset - REACH_BACK >= endOf(range) || endOf(part) <= range.offset) continue;
      const inner = part.children ?? part.fields;
      if (inner) await visit(inner.call(part));
      if (!part.children && length > 0) found.push({ name, kind, summary, offset, length });
    }
  }
  try {
    await visit((await readBinary(source))?.children() ?? []);
  } catch (error) {
    // The findings and the Structure panel tell of the damage.
    if (!isFailure(error, 'data')) throw error;
  }
  let end = 0;
  return found
    .sort((a, b) => a.offset - b.offset || a.length - b.length)
    .filter((each) => each.offset >= end && (end = endOf(each)));
}
