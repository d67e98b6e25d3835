import { snapshotSource, type Snapshot } from '@app/bytes/edits/snapshot';
import { memorySource, sliceSource, type ByteRange, type ByteSource } from '@app/bytes/source';
import { fileSource, readExactly, type OpenFile } from './open-file';

/** Bytes in memory lie in a SharedArrayBuffer, so no thread copies them. */
export type PlainStorage = OpenFile | Uint8Array;

/** Where a document's bytes are. An edited one's `fd` is that of its file, if it has one, and only tells which that is. */
export type Storage = PlainStorage | (Snapshot<OpenFile> & { fd?: number });

/** A save moves a document's bytes. It first sets the one element of `expired`, and readers then ask where they are. */
export interface Lease {
  document: number;
  revision: number;
  expired: Int32Array;
}

/** A source in a form that can be posted to a worker. */
export interface SourceHandle {
  storage: Storage;
  range?: ByteRange;
  lease?: Lease;
}

export type Renew = (lease: Lease) => Promise<SourceHandle>;

/** For a job that reads no document. */
export const NO_SOURCE: SourceHandle = { storage: new Uint8Array() };

export function sharedCopy(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** For jobs: reads fail if the file has changed. */
export function jobSource(handle: SourceHandle, renew?: Renew): ByteSource {
  return sourceOver(handle, renew, fileSource);
}

/** For views on the main thread, which a slow disk must not block. They show a changed file as far as it still goes. */
export function viewSource(handle: SourceHandle, renew?: Renew): ByteSource {
  return sourceOver(handle, renew, (file) => ({
    size: file.size,
    readInto: (target, offset) => readExactly(file, target, offset, false),
  }));
}

function sourceOver(
  handle: SourceHandle,
  renew: Renew | undefined,
  overFile: (file: OpenFile) => ByteSource,
): ByteSource {
  const open = (storage: Storage): ByteSource => {
    if (storage instanceof Uint8Array) return memorySource(storage);
    return 'tree' in storage ? snapshotSource(storage, overFile) : overFile(storage);
  };
  const whole = handle.lease && renew ? renewing(handle, renew, open) : open(handle.storage);
  return handle.range ? sliceSource(whole, handle.range.offset, handle.range.length) : whole;
}

/** A read that a save overtook is made again, so that no reader mixes old and new bytes, or even notices. */
function renewing(first: SourceHandle, renew: Renew, open: (storage: Storage) => ByteSource): ByteSource {
  let current = { lease: first.lease!, source: open(first.storage) };
  return {
    size: current.source.size,
    async readInto(target, offset) {
      for (;;) {
        const { lease, source } = current;
        try {
          const count = await source.readInto(target, offset);
          if (!Atomics.load(lease.expired, 0)) return count;
        } catch (error) {
          if (!Atomics.load(lease.expired, 0)) throw error;
        }
        const renewed = await renew(lease);
        current = { lease: renewed.lease!, source: open(renewed.storage) };
      }
    },
  };
}
