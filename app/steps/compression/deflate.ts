import { constants, createDeflateRaw, inflateRawSync } from 'node:zlib';
import { RAW_ENGINES } from '../../compression/deflate';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';
import { trialHint } from './trial';

export const deflate = compressor((level) => createDeflateRaw(deflateOptions(level)));

export const inflate = decompressor(
  { name: 'raw deflate', engines: RAW_ENGINES },
  trialHint(inflateRawSync, constants.Z_SYNC_FLUSH),
);
