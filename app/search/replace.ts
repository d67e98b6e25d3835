import type { ByteSink } from '../bytes/chunks';
import { sharedNumbers, withNumber, type SharedNumbers } from '../bytes/edits/shared-numbers';
import { readBytes, type ByteSource } from '../bytes/source';
import { KIB } from '../numbers';
import { replacementsIn, type ReplaceRequest } from './replacements';

/** Past this many, near neighbours become one splice, which bounds the memory however many there are. */
const MAX_EXACT_SPLICES = 2 ** 20;
const MAX_JOINED_SPLICES = 2 ** 18;
const BUFFER_SIZE = 256 * KIB;

export interface Replaced {
  count: number;
  /** As `Splices`, in shared memory. */
  splices: SharedNumbers;
  /** For each splice, where its new bytes begin in what was written to the sink. */
  starts: SharedNumbers;
}

/** Finds what is to be replaced, and writes the new bytes to `sink`: only once, while they stay the same. */
export async function planReplace(
  source: ByteSource,
  request: ReplaceRequest,
  sink: ByteSink,
  maxExact = MAX_EXACT_SPLICES,
): Promise<Replaced> {
  const capacity = Math.min(source.size, maxExact + MAX_JOINED_SPLICES + 1);
  let [splices, starts] = [sharedNumbers(3 * capacity), sharedNumbers(capacity)];
  const maxGap = source.size / MAX_JOINED_SPLICES;
  const added = new BufferedSink(sink);
  let window: { offset: number; bytes: Uint8Array } = { offset: 0, bytes: new Uint8Array() };
  let [count, used, end] = [0, 0, 0];
  let previous: Uint8Array | null = null;

  for await (const batch of replacementsIn(source, request)) {
    for (const { offset, length, bytes } of batch) {
      if (used > maxExact && offset - end <= maxGap) {
        if (offset > window.offset + window.bytes.length)
          window = { offset: end, bytes: await readBytes(source, end, Math.max(BUFFER_SIZE, offset - end)) };
        added.add(window.bytes.subarray(end - window.offset, offset - window.offset));
        added.add(bytes);
        splices = withNumber(splices, 3 * used - 2, splices[3 * used - 2]! + offset - end + length);
        splices = withNumber(splices, 3 * used - 1, splices[3 * used - 1]! + offset - end + bytes.length);
      } else {
        if (bytes !== previous || used >= maxExact) added.add(bytes);
        starts = withNumber(starts, used, added.size - bytes.length);
        splices = withNumber(splices, 3 * used, offset);
        splices = withNumber(splices, 3 * used + 1, length);
        splices = withNumber(splices, 3 * used++ + 2, bytes.length);
      }
      [count, end, previous] = [count + 1, offset + length, bytes];
      if (added.isFull) await added.flush();
    }
  }
  await added.flush();
  return { count, splices: trimmed(splices, 3 * used), starts: trimmed(starts, used) };
}

function trimmed(numbers: SharedNumbers, count: number): SharedNumbers {
  return count < BUFFER_SIZE ? numbers.slice(0, count) : numbers.subarray(0, count);
}

/** Takes small pieces without waiting. */
class BufferedSink {
  size = 0;
  private buffer = new Uint8Array(2 * BUFFER_SIZE);
  private held = 0;

  constructor(private readonly sink: ByteSink) {}

  get isFull(): boolean {
    return this.held >= BUFFER_SIZE;
  }

  add(bytes: Uint8Array): void {
    if (this.held + bytes.length > this.buffer.length) {
      const larger = new Uint8Array(2 * (this.held + bytes.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.held);
    this.held += bytes.length;
    this.size += bytes.length;
  }

  async flush(): Promise<void> {
    await this.sink.write(this.buffer.subarray(0, this.held));
    this.held = 0;
  }
}
