import { dataError } from '../errors';
import { countOf, describeOffset } from '../numbers';

/** Bytes with a known size and random access: a file, a pasted value, a selection or a step's output. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` from `offset` and gives the count, which is short only at the end of the source. */
  readInto(target: Uint8Array, offset: number): Promise<number>;
}

export interface ByteRange {
  offset: number;
  length: number;
}

/** A copy of the range, cut short at the end of the source. */
export async function readBytes(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)));
  return bytes.subarray(0, await source.readInto(bytes, offset));
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    async readInto(target, offset) {
      const part = bytes.subarray(offset, offset + target.length);
      target.set(part);
      return part.length;
    },
  };
}

/** The part of `source` from `offset`, to its end unless a length is given. A range past the end is refused. */
export function sliceSource(source: ByteSource, offset: number, length = source.size - offset): ByteSource {
  checkRange({ offset, length }, source.size);
  return {
    size: length,
    readInto: (target, at) => source.readInto(target.subarray(0, Math.max(0, length - at)), offset + at),
  };
}

export function checkRange({ offset, length }: ByteRange, size: number): void {
  const whole = `the data has ${countOf(size, 'byte')}`;
  if (offset > size) throw dataError(`The ${describeOffset(offset)} is past the end: ${whole}.`, offset);
  if (length > size - offset) {
    const range = `${countOf(length, 'byte')} from ${describeOffset(offset)}`;
    throw dataError(`The range of ${range} runs past the end: ${whole}.`, offset);
  }
}

/**
 * Tells `onRead` how far each read got. Progress and cancelling hang on this, so the engine needs no
 * parameter for either: a listener that throws stops the work.
 */
export function watchedSource(source: ByteSource, onRead: (end: number) => void | Promise<void>): ByteSource {
  return {
    size: source.size,
    async readInto(target, offset) {
      const count = await source.readInto(target, offset);
      await onRead(offset + count);
      return count;
    },
  };
}
