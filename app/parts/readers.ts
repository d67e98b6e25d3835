import type { ByteSource } from '../bytes/source';
import type { Reader, Structure } from './part';

/** The first that knows the data reads it. Binary formats go before text, which takes whatever is left. */
const READERS: readonly Reader[] = [async (source) => (await import('./text/tree')).readDocument(source)];

export async function structureOf(source: ByteSource): Promise<Structure | null> {
  for (const read of READERS) {
    const structure = await read(source);
    if (structure) return structure;
  }
  return null;
}
