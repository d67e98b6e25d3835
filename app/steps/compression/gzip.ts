import { createGzip } from 'node:zlib';
import { GZIP } from '../../compression/gzip';
import { isGzip } from '../../compression/signatures';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';

export const gzip = compressor((level) => createGzip(deflateOptions(level)));

export const gunzip = decompressor(GZIP, ({ bytes }) => (isGzip(bytes) ? 'certain' : null));
