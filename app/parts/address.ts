import CRC32 from 'crc-32';
import { endOf } from '../bytes/places';
import { isFailure } from '../errors';
import type { Part, Parts } from './part';

/** What the `part` step is told. Without an offset it means the first part of that name. */
export interface Address {
  name: string;
  offset?: number;
}

/** Addresses the parts of one source, which must be met in order. */
export class Addresses {
  /** A bit for each hash of a name, so memory is fixed. Two names that share a bit only cost a needless offset. */
  private readonly seen: Uint8Array;

  constructor(sourceSize: number) {
    this.seen = new Uint8Array(Math.min(2 ** 24, 1024 + 8 * sourceSize));
  }

  of({ name, offset }: Required<Address>): Address {
    const hash = CRC32.str(name) >>> 0;
    const [index, bit] = [(hash >>> 3) % this.seen.length, 1 << (hash & 7)];
    const isRepeat = (this.seen[index]! & bit) !== 0;
    this.seen[index]! |= bit;
    return isRepeat ? { name, offset } : { name };
  }
}

/** Damage on the way is thrown only if the part is not found beyond it. */
export async function findPart(parts: Parts, address: Address): Promise<Part | null> {
  const { name, offset } = address;
  let damage: Error | undefined;
  for await (const part of parts) {
    if (part.name === name && (offset ?? part.offset) === part.offset) return part;
    if (!part.children || !name.startsWith(part.name)) continue;
    try {
      const found = await findPart(part.children(), address);
      if (found) return found;
    } catch (error) {
      if (!isFailure(error, 'data') || (offset !== undefined && offset < endOf(part))) throw error;
      damage ??= error;
    }
  }
  if (damage) throw damage;
  return null;
}
