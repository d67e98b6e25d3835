import { constants, createDeflateRaw, createInflateRaw, inflateRawSync } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import type { StepRunner } from '../step-runner';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';
import { nativeEngine, pakoEngine, type Engines } from './engines';
import { trialHint } from './trial';

export const RAW_ENGINES: Engines = {
  fast: nativeEngine(() => createInflateRaw({ chunkSize: CHUNK_SIZE })),
  careful: pakoEngine(-15),
};

export const deflate = compressor((level) => createDeflateRaw(deflateOptions(level)));

export const inflate: StepRunner<{ onDamage: string }> = {
  run: decompressor({ name: 'raw deflate', engines: RAW_ENGINES }),
  hint: trialHint(inflateRawSync, constants.Z_SYNC_FLUSH),
};
