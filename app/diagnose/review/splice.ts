import type { Chunks } from '../../bytes/chunks';

export interface Replacement {
  start: number;
  end: number;
  bytes: Uint8Array;
}

/** A stream with replacements, which come in order and in batches. All other bytes pass as they are. */
export async function* spliced(
  input: Chunks,
  batches: AsyncIterable<Replacement[]>,
): AsyncGenerator<Uint8Array> {
  const source = batches[Symbol.asyncIterator]();
  let waiting: Replacement[] = [];
  let hasMore = true;
  const fetch = async (): Promise<void> => {
    while (hasMore && waiting.length === 0) {
      const next = await source.next();
      if (next.done) hasMore = false;
      else waiting = next.value.reverse();
    }
  };

  let [offset, copied] = [0, 0];
  for await (const chunk of input) {
    const parts: Uint8Array[] = [];
    const end = offset + chunk.length;
    for (await fetch(); (waiting.at(-1)?.start ?? Infinity) < end;) {
      const next = waiting.pop()!;
      parts.push(chunk.subarray(Math.max(0, copied - offset), next.start - offset), next.bytes);
      copied = next.end;
      if (waiting.length === 0) await fetch();
    }
    const rest = chunk.subarray(Math.max(0, copied - offset));
    yield parts.length > 0 ? Buffer.concat([...parts, rest]) : rest;
    offset = end;
  }
  for (await fetch(); waiting.length > 0; await fetch()) yield waiting.pop()!.bytes;
}
