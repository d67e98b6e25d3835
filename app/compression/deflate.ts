import { createInflateRaw } from 'node:zlib';
import { CHUNK_SIZE } from '../bytes/chunks';
import { nativeEngine, pakoEngine, type Engines } from './engines';

export const RAW_ENGINES: Engines = {
  fast: nativeEngine(() => createInflateRaw({ chunkSize: CHUNK_SIZE })),
  careful: pakoEngine(-15),
};
