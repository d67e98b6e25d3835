import type { StepLoaders } from '../step-runner';
import type { COMPRESSION_STEPS } from './catalogue';

export const COMPRESSION_LOADERS: StepLoaders<typeof COMPRESSION_STEPS> = {
  zlib: async () => (await import('./zlib')).zlib,
  unzlib: async () => (await import('./zlib')).unzlib,
  gzip: async () => (await import('./gzip')).gzip,
  gunzip: async () => (await import('./gzip')).gunzip,
  deflate: async () => (await import('./deflate')).deflate,
  inflate: async () => (await import('./deflate')).inflate,
  brotli: async () => (await import('./brotli')).brotli,
  unbrotli: async () => (await import('./brotli')).unbrotli,
  unzstd: async () => (await import('./zstd')).unzstd,
  unxz: async () => (await import('./xz')).unxz,
  unlzma: async () => (await import('./lzma')).unlzma,
  bunzip2: async () => (await import('./bzip2')).bunzip2,
  unlz4: async () => (await import('./lz4')).unlz4,
  unsnappy: async () => (await import('./snappy')).unsnappy,
};
