import { memorySource } from '@app/bytes/source';

export const bytesOf = (...parts: (string | number[] | Uint8Array)[]) =>
  Buffer.concat(parts.map((part) => Buffer.from(part as string)));
export const sourceOf = (...parts: Parameters<typeof bytesOf>) => memorySource(bytesOf(...parts));
export const le = (text: string) => Buffer.from(text, 'utf16le');
export const be = (text: string) => le(text).swap16();

export async function all<Item>(items: AsyncIterable<Item>) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** A source of any size that counts what is read from it. */
export function madeUpSource(size: number, fill: (target: Uint8Array, offset: number) => unknown) {
  const source = {
    size,
    bytesRead: 0,
    async readInto(target: Uint8Array, offset: number) {
      const part = target.subarray(0, Math.max(0, size - offset));
      fill(part, offset);
      source.bytesRead += part.length;
      return part.length;
    },
  };
  return source;
}

export const countingSource = (bytes: Uint8Array) =>
  madeUpSource(bytes.length, (target, offset) => target.set(bytes.subarray(offset, offset + target.length)));
