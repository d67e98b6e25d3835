import { createDeflate, createInflate } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import { nativeEngine, pakoEngine } from '../../compression/engines';
import { isZlib, zlibHeaderOf } from '../../compression/signatures';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';

/** What nearly every encoder writes. The fourth, `x^`, could as well begin a formula. */
const USUAL_HEADERS = [0x7801, 0x789c, 0x78da];

export const zlib = compressor((level) => createDeflate(deflateOptions(level)));

export const unzlib = decompressor(
  {
    name: 'zlib',
    startsHere: isZlib,
    engines: { fast: nativeEngine(() => createInflate({ chunkSize: CHUNK_SIZE })), careful: pakoEngine(15) },
  },
  ({ bytes }) => {
    if (!isZlib(bytes)) return null;
    return USUAL_HEADERS.includes(zlibHeaderOf(bytes)) ? 'certain' : 'likely';
  },
);
