import type { Transform } from 'node:stream';
import { constants, type Zlib, type ZlibOptions } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import { evenChunks } from '../../compression/feed';
import { through } from '../../compression/native-stream';
import { counted } from '../counted';
import type { StepRunner } from '../step-runner';
import { fromBase64 } from '../transfer/base64';

/** Anything shorter may fail to shrink for its shortness alone. */
const MIN_SIZE_TO_JUDGE = 256;
const MIN_GAIN = 0.02;

export function deflateOptions(level: string): ZlibOptions {
  const effort = level === 'huffman' ? { strategy: constants.Z_HUFFMAN_ONLY } : { level: Number(level) };
  return { ...effort, chunkSize: CHUNK_SIZE };
}

export function compressor(create: (level: string) => Transform & Zlib): StepRunner<{ level: string }> {
  return {
    async *run(input, { level }, { note }) {
      const plain = counted(input);
      let wasBase64: boolean | undefined;
      async function* sampled(): AsyncGenerator<Uint8Array> {
        for await (const bytes of evenChunks(plain)) {
          wasBase64 ??= !!fromBase64.hint!({ bytes, complete: false })?.match(/likely|certain/);
          yield bytes;
        }
      }
      const packed = counted(through(sampled(), create(level)));
      yield* packed;

      if (wasBase64) {
        note({
          kind: 'advice',
          message: 'This is base64, which adds a third: compress first and apply base64 last.',
        });
      } else if (
        level !== '0' &&
        plain.size >= MIN_SIZE_TO_JUDGE &&
        packed.size > plain.size * (1 - MIN_GAIN)
      ) {
        note({
          kind: 'advice',
          message: 'Compression cannot help: the data is already compressed or encrypted.',
        });
      }
    },
  };
}
