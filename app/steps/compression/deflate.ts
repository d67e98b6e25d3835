import { createDeflateRaw, createInflateRaw } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import type { StepRunner } from '../step-runner';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';
import { nativeEngine, pakoEngine, type Engines } from './engines';

const RESERVED_BLOCK_TYPE = 3;

export const RAW_ENGINES: Engines = {
  fast: nativeEngine(() => createInflateRaw({ chunkSize: CHUNK_SIZE })),
  careful: pakoEngine(-15),
};

export const deflate = compressor((level) => createDeflateRaw(deflateOptions(level)));

export const inflate: StepRunner<{ onDamage: string }> = {
  run: decompressor({ name: 'raw deflate', engines: RAW_ENGINES }),
  // There is no signature, so only trying can tell.
  hint: ({ bytes }) =>
    bytes.length > 2 && ((bytes[0]! >> 1) & 3) !== RESERVED_BLOCK_TYPE ? 'possible' : null,
};
