import { memorySource, sliceSource, type ByteRange, type ByteSource } from '@app/bytes/source';
import { fileSource, readExactly, type OpenFile } from './open-file';

/** Where a document's bytes are. Bytes in memory lie in a SharedArrayBuffer, so no thread copies them. */
export type Storage = OpenFile | Uint8Array;

/** A source in a form that can be posted to a worker. */
export interface SourceHandle {
  storage: Storage;
  range?: ByteRange;
}

/** For a job that reads no document. */
export const NO_SOURCE: SourceHandle = { storage: new Uint8Array() };

export function sharedCopy(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** For jobs: reads fail if the file has changed. */
export function jobSource(handle: SourceHandle): ByteSource {
  return sourceOver(handle, fileSource);
}

/** For views on the main thread, which a slow disk must not block. They show a changed file as far as it still goes. */
export function viewSource(handle: SourceHandle): ByteSource {
  return sourceOver(handle, (file) => ({
    size: file.size,
    readInto: (target, offset) => readExactly(file, target, offset, false),
  }));
}

function sourceOver({ storage, range }: SourceHandle, overFile: (file: OpenFile) => ByteSource): ByteSource {
  const whole = storage instanceof Uint8Array ? memorySource(storage) : overFile(storage);
  return range ? sliceSource(whole, range.offset, range.length) : whole;
}
