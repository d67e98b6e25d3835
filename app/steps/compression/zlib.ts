import { createDeflate, createInflate } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import type { StepRunner } from '../step-runner';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';
import { nativeEngine, pakoEngine } from './engines';
import { isZlib, zlibHeaderOf } from './signatures';

/** What nearly every encoder writes. The fourth, `x^`, could as well begin a formula. */
const USUAL_HEADERS = [0x7801, 0x789c, 0x78da];

export const zlib = compressor((level) => createDeflate(deflateOptions(level)));

export const unzlib: StepRunner<{ onDamage: string }> = {
  run: decompressor({
    name: 'zlib',
    startsHere: isZlib,
    engines: { fast: nativeEngine(() => createInflate({ chunkSize: CHUNK_SIZE })), careful: pakoEngine(15) },
  }),
  hint({ bytes }) {
    if (!isZlib(bytes)) return null;
    return USUAL_HEADERS.includes(zlibHeaderOf(bytes)) ? 'certain' : 'likely';
  },
};
