import type { CompressedFormat } from '../../compression/format';
import {
  isBzip2,
  isFramedSnappy,
  isLz4,
  isUsualLzma,
  isXz,
  isZstd,
  mayBeRawSnappy,
  type SignatureTest,
} from '../../compression/signatures';
import type { StepLoaders } from '../step-runner';
import type { COMPRESSION_STEPS } from './catalogue';
import type { Decompressor } from './decompress';

export const COMPRESSION_LOADERS: StepLoaders<typeof COMPRESSION_STEPS> = {
  zlib: async () => (await import('./zlib')).zlib,
  unzlib: async () => (await import('./zlib')).unzlib,
  gzip: async () => (await import('./gzip')).gzip,
  gunzip: async () => (await import('./gzip')).gunzip,
  deflate: async () => (await import('./deflate')).deflate,
  inflate: async () => (await import('./deflate')).inflate,
  brotli: async () => (await import('./brotli')).brotli,
  unbrotli: async () => (await import('./brotli')).unbrotli,
  unzstd: async () => readOnly((await import('../../compression/zstd')).ZSTD, isZstd),
  unxz: async () => readOnly((await import('../../compression/xz')).XZ, isXz),
  unlzma: async () => readOnly((await import('../../compression/lzma')).LZMA, isUsualLzma),
  bunzip2: async () => readOnly((await import('../../compression/bzip2')).BZIP2, isBzip2),
  unlz4: async () => readOnly((await import('../../compression/lz4')).LZ4, isLz4),
  unsnappy: async () =>
    readOnly((await import('../../compression/snappy')).SNAPPY, isFramedSnappy, mayBeRawSnappy),
};

/** The step for a format that Hexplain does not write. */
async function readOnly(
  format: CompressedFormat,
  isCertain: SignatureTest,
  isPossible?: SignatureTest,
): Promise<Decompressor> {
  const { decompressor } = await import('./decompress');
  return decompressor(format, ({ bytes }) =>
    isCertain(bytes) ? 'certain' : isPossible?.(bytes) ? 'possible' : null,
  );
}
