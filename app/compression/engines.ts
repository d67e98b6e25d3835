import type { Transform } from 'node:stream';
import type { Zlib } from 'node:zlib';
import { chunksOf, concatBytes, copyOf } from '../bytes/chunks';
import { memorySource } from '../bytes/source';
import { KIB, MIB } from '../numbers';
import { Damage } from './damage';
import { Feed } from './feed';
import { NativeStream } from './native-stream';

/** Decompresses one stream, leaves `feed` just after it, and throws `Damage`. */
export type Engine = (feed: Feed) => AsyncGenerator<Uint8Array>;

export interface Engines {
  /** On damage, it loses the output of its last chunk and knows the place only roughly. */
  fast: Engine;
  careful: Engine;
}

const MAX_REPLAYED = 8 * MIB;
const PAKO_OUTPUT_SIZE = 32 * KIB;

/** `pieceSize` says how much to write at once, that many bytes into the stream. */
export function nativeEngine(create: () => Transform & Zlib, pieceSize?: (done: number) => number): Engine {
  return async function* (feed) {
    const stream = new NativeStream(create());
    const start = feed.offset;
    let piece: Uint8Array = new Uint8Array(0);
    try {
      while ((piece = (await feed.look()).subarray(0, pieceSize?.(feed.offset - start))).length > 0) {
        const used = yield* stream.write(piece);
        feed.consume(used);
        if (used < piece.length) return;
      }
      yield* stream.end();
    } catch (error) {
      if (!(error instanceof Error && 'errno' in error)) throw error;
      if (piece.length === 0) throw new Damage('truncated', feed.offset);
      throw new Damage('damaged', feed.offset, error.message.toLowerCase(), piece.length - 1);
    } finally {
      stream.close();
    }
  };
}

/** A negative `windowBits` means raw deflate. */
export function pakoEngine(windowBits: number): Engine {
  return async function* (feed) {
    const pako = await import('pako');
    const stream = new pako.ZStream();
    pako.zlibInflateInit2(stream, windowBits);
    const output = new Uint8Array(PAKO_OUTPUT_SIZE);
    for (;;) {
      const input = await feed.look();
      Object.assign(stream, { input, next_in: 0, avail_in: input.length });
      Object.assign(stream, { output, next_out: 0, avail_out: output.length });
      const status = pako.zlibInflate(stream, pako.Z_NO_FLUSH);
      feed.consume(stream.next_in);
      yield output.subarray(0, stream.next_out);
      if (status === pako.Z_STREAM_END) return;
      if (status === pako.Z_BUF_ERROR) throw new Damage('truncated', feed.offset);
      if (status !== pako.Z_OK)
        throw new Damage('damaged', feed.offset - 1, stream.msg || 'it needs a dictionary');
    }
  };
}

/** Runs the fast engine, and where that fails early enough, has the careful one find the exact place. */
export function locating({ fast, careful }: Engines): Engine {
  return async function* (feed) {
    const start = feed.offset;
    let recording: Uint8Array[] | null = [];
    feed.onConsume = (bytes) => {
      if (feed.offset - start > MAX_REPLAYED) recording = null;
      recording?.push(copyOf(bytes));
    };
    try {
      yield* fast(feed);
    } catch (error) {
      if (!(error instanceof Damage) || error.uncertainty === 0 || !recording) throw error;
      const replay = careful(
        new Feed(chunksOf(memorySource(concatBytes([...recording, await feed.look()]))), start),
      );
      while (!(await replay.next()).done);
      throw error;
    } finally {
      feed.onConsume = undefined;
    }
  };
}
