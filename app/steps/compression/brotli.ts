import { brotliDecompressSync, constants, createBrotliCompress, createBrotliDecompress } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import { nativeEngine } from '../../compression/engines';
import { KIB } from '../../numbers';
import { compressor } from './compress';
import { decompressor } from './decompress';
import { trialHint } from './trial';

/** Small writes lose little and place the damage closely. They grow with the stream to keep their number down. */
const carefulPieceSize = (done: number): number => Math.min(4 * KIB, 1 + Math.floor(done / 256));

export const brotli = compressor((level) =>
  createBrotliCompress({
    chunkSize: CHUNK_SIZE,
    params: { [constants.BROTLI_PARAM_QUALITY]: Number(level) },
  }),
);

export const unbrotli = decompressor(
  {
    name: 'Brotli',
    engines: {
      fast: nativeEngine(() => createBrotliDecompress({ chunkSize: CHUNK_SIZE })),
      careful: nativeEngine(() => createBrotliDecompress(), carefulPieceSize),
    },
  },
  trialHint(brotliDecompressSync, constants.BROTLI_OPERATION_FLUSH),
);
