import type { Chunks } from '../bytes/chunks';
import { sliceSource, type ByteRange, type ByteSource } from '../bytes/source';
import { dataError, isFailure, type HexplainError } from '../errors';
import { MAX_CONTAINERS, maxAutomaticDecompression } from '../limits';
import { Addresses, type Address } from './address';
import type { Part, Parts, Spool, Structure } from './part';
import { structureOf } from './readers';

/** A part as seen from the outermost source. Inside decoded content, its range is that of the encoded container. */
export interface Placed extends ByteRange {
  name: string;
  part: Part;
  /** One for each container on the way, then its own. */
  addresses: Address[];
}

/** A source with parts: the data itself, or the content of a part. */
export interface Container {
  source: ByteSource;
  structure: Structure;
  /** Null for the outermost. */
  outer: Placed | null;
  /** Where its bytes start in the outermost source. Null if they are not there as they stand. */
  base: number | null;
}

export async function outermost(source: ByteSource): Promise<Container | null> {
  const structure = await structureOf(source);
  return structure && { source, structure, outer: null, base: 0 };
}

export function place({ outer, base }: Container, part: Part, address: Address): Placed {
  const { offset, length } = base === null ? outer! : { offset: base + part.offset, length: part.length };
  const name = outer ? `${outer.name}/${part.name}` : part.name;
  return { name, offset, length, part, addresses: [...(outer?.addresses ?? []), address] };
}

/** Null where the part's content is in no known format. */
export async function enter(
  { source, base }: Container,
  outer: Placed,
  spool: Spool,
): Promise<Container | null> {
  const { offset, length, read } = outer.part;
  const content = read ? await spool(read.call(outer.part)) : sliceSource(source, offset, length);
  const structure = await structureOf(content);
  return (
    structure && { source: content, structure, outer, base: read || base === null ? null : base + offset }
  );
}

/** A spool that refuses more than the decompression limit, over all its uses. */
export function limitedSpool(spool: Spool, sourceSize: number): Spool {
  let room = maxAutomaticDecompression(sourceSize);
  async function* counted(chunks: Chunks): Chunks {
    for await (const chunk of room < 0 ? [new Uint8Array()] : chunks) {
      if ((room -= chunk.length) < 0) throw dataError('Not opened: the decompression limit is reached.');
      yield chunk;
    }
  }
  return (chunks) => spool(counted(chunks));
}

/**
 * Every part, parents first, and the parts inside containers. Damage to the data's own structure is thrown at the
 * end. What stops the search of a container is told to `onNote`.
 */
export async function* walk(
  top: Container,
  options: { spool: Spool; onNote(name: string, message: string): void },
): AsyncGenerator<Placed> {
  const spool = limitedSpool(options.spool, top.source.size);
  const levelOf = (container: Container, parts: Parts, addresses = new Addresses(container.source.size)) =>
    ({ container, addresses, iterator: iteratorOf(parts) }) as const;
  // A stack and not recursion, where each part would be handed up through all the levels above it.
  const levels = [levelOf(top, top.structure.children())];
  let damage: HexplainError | undefined;
  for (let level; (level = levels.at(-1));) {
    const { container, addresses, iterator } = level;
    let opening = container.outer;
    try {
      const next = await iterator.next();
      if (next.done) {
        levels.pop();
        continue;
      }
      const part = next.value;
      const placed = place(container, part, addresses.of(part));
      yield placed;
      if (part.note) options.onNote(placed.name, part.note);
      if (part.children) levels.push(levelOf(container, part.children(), addresses));
      else if (part.isContainer) {
        opening = placed;
        if (placed.addresses.length > MAX_CONTAINERS)
          throw dataError(`Not opened: it lies inside ${MAX_CONTAINERS} containers.`);
        const inner = await enter(container, placed, spool);
        if (inner) levels.push(levelOf(inner, inner.structure.children()));
      }
    } catch (error) {
      if (!isFailure(error, 'data')) throw error;
      if (opening === container.outer) levels.pop();
      if (opening) options.onNote(opening.name, error.message);
      else damage ??= error;
    }
  }
  if (damage) throw damage;
}

function iteratorOf(parts: Parts): AsyncIterator<Part> | Iterator<Part> {
  return Symbol.asyncIterator in parts ? parts[Symbol.asyncIterator]() : parts[Symbol.iterator]();
}
