import type { ByteSource } from '../../bytes/source';
import { dataErrorAt, isFailure, toFailure, type Failure } from '../../errors';
import { KIB } from '../../numbers';
import { recognise } from './layout';
import type { Checkpoint, IndexEntry, Layout } from './types';
import { scan, walk } from './walk';

const MIN_STRIDE = 8 * KIB;
const MAX_ENTRIES = 16_384;

/**
 * Reads on from a checkpoint, and gives `add` further ones, never more than `MAX_ENTRIES` in all. `fault` is a quote
 * that a table never closes.
 */
export async function indexRows(
  source: ByteSource,
  layout: Layout,
  from: Checkpoint,
  add: (entry: IndexEntry) => void,
): Promise<{ total: number; fault: Failure | null }> {
  const stride = Math.max(MIN_STRIDE, source.size / MAX_ENTRIES);
  let [next, lowest, total] = [from.offset + stride, Infinity, from.number!];
  let fault: Failure | null = null;
  await walk(source, layout, from, Infinity, ({ offset, number, nesting, line }) => {
    if (offset >= next) {
      // A copy, since a name that was cut from the cursor's text keeps all of that alive.
      add({ offset, number, nesting: structuredClone(nesting), lowest });
      [next, lowest] = [offset + stride, Infinity];
    }
    lowest = Math.min(lowest, line?.depth ?? 0);
    total++;
    const last = line?.spans.at(-1);
    if (last?.isUnclosed) fault = toFailure(dataErrorAt(last.offset, 'The table never closes the quote'));
    return false;
  });
  return { total, fault };
}

/** The first fault that the reader of an outline's format meets. */
export async function faultIn(source: ByteSource, { encoding }: Layout): Promise<Failure | null> {
  const { start, syntax } = await recognise(source, encoding);
  try {
    if (syntax) await scan(source, encoding, start, syntax.scanner);
    return null;
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    return toFailure(error);
  }
}
