import library from 'zstddec/stream?raw';
import { CHUNK_SIZE } from '../../bytes/chunks';
import { KIB } from '../../numbers';
import type { StepRunner } from '../step-runner';
import { Damage } from './damage';
import { decompressor, wholeMember } from './decompress';
import type { Engine } from './engines';
import { checkWindow, MAX_WINDOW, Refusal } from './refusal';
import { isSkippableFrame, isZstd, isZstdFrame } from './signatures';

interface Libzstd {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const LONGEST_HEADER = 18;
const BLOCK_HEADER_SIZE = 3;
const DEFAULT_MAX_WINDOW = 2 ** 27 + 1;
const CONTEXT_SIZE = 64 * KIB;
/** By libzstd's error codes. */
const CAUSES: Record<number, string> = { 14: 'unknown header flags', 22: 'the checksum does not match' };

let module: WebAssembly.Module | undefined;

/**
 * Only the package's WebAssembly build of libzstd is used. Its JavaScript ignores errors, cannot wait for input,
 * and keeps one memory for ever.
 */
function loadLibzstd(): { zstd: Libzstd; context: number } {
  module ??= new WebAssembly.Module(Buffer.from(/"(AGFzbQ[^"]+)"/.exec(library)![1]!, 'base64'));
  const imports = { env: { emscripten_notify_memory_growth: (): void => {} } };
  const zstd = new WebAssembly.Instance(module, imports).exports as unknown as Libzstd;
  const context = zstd.ZSTD_createDCtx();
  // This build exports no setter for the largest window, so the field is found by its default value.
  const fields = new Uint32Array(zstd.memory.buffer, context, CONTEXT_SIZE / 4);
  fields[fields.indexOf(DEFAULT_MAX_WINDOW)] = MAX_WINDOW;
  return { zstd, context };
}

/** RFC 8878, 3.1.1.1. A header that is cut short reads as zeros here, and is reported by the engine. */
function checkHeader(bytes: Uint8Array, start: number): void {
  const header = Buffer.alloc(LONGEST_HEADER);
  header.set(bytes.subarray(0, LONGEST_HEADER));
  const flags = header[4]!;
  const isOneSegment = (flags & 0x20) !== 0;
  const idAt = isOneSegment ? 5 : 6;
  const sizeAt = idAt + [0, 1, 2, 4][flags & 3]!;
  if (header.subarray(idAt, sizeAt).some((byte) => byte !== 0))
    throw new Refusal('zstd', 'the dictionary that it was made with', start + idAt);
  if (!isOneSegment) return checkWindow('zstd', 2 ** (7 + (header[5]! >> 3)) * (8 + (header[5]! & 7)), start + 5);
  const size = header.subarray(sizeAt, sizeAt + 2 ** (flags >> 6));
  checkWindow('zstd', size.reduceRight((sum, byte) => 256 * sum + byte, 0), start + sizeAt);
}

function createEngine(): Engine {
  const { zstd, context } = loadLibzstd();
  const [input, output, buffers] = [zstd.malloc(CHUNK_SIZE), zstd.malloc(CHUNK_SIZE), zstd.malloc(24)];
  // Two C structs, each an address, a size and a position. Views are made anew because the memory grows.
  const structs = (): Uint32Array => new Uint32Array(zstd.memory.buffer, buffers, 6);

  return async function* (feed) {
    const header = await feed.look(LONGEST_HEADER);
    if (isZstdFrame(header)) checkHeader(header, feed.offset);
    // One block at a time, so that damage is placed at its block and loses no output before it.
    let blockStart = feed.offset;
    for (let wanted = 5; wanted !== 0; ) {
      const piece = (await feed.look()).subarray(0, Math.min(wanted, CHUNK_SIZE));
      if (piece.length === 0) throw new Damage('truncated', feed.offset);
      new Uint8Array(zstd.memory.buffer).set(piece, input);
      structs().set([input, piece.length, 0, output, CHUNK_SIZE, 0]);
      wanted = zstd.ZSTD_decompressStream(context, buffers + 12, buffers);
      if (wanted < 0 && wanted > -128) {
        const cause = CAUSES[-wanted];
        throw new Damage('damaged', cause ? feed.offset : blockStart, cause ?? 'a block is invalid');
      }
      wanted >>>= 0;
      feed.consume(structs()[2]!);
      const size = structs()[5]!;
      if (size > 0) blockStart = feed.offset - BLOCK_HEADER_SIZE;
      yield new Uint8Array(zstd.memory.buffer, output, size);
    }
  };
}

export const unzstd: StepRunner<{ onDamage: string }> = {
  run: decompressor({
    name: 'zstd',
    startsHere: (bytes) => isZstdFrame(bytes) || isSkippableFrame(bytes),
    readMember: wholeMember,
    engines: createEngine,
  }),
  hint: ({ bytes }) => (isZstd(bytes) ? 'certain' : null),
};
