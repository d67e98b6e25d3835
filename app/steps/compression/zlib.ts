import { createDeflate, createInflate } from 'node:zlib';
import { CHUNK_SIZE } from '../../bytes/chunks';
import type { StepRunner } from '../step-runner';
import { compressor, deflateOptions } from './compress';
import { decompressor } from './decompress';
import { nativeEngine, pakoEngine } from './engines';

/** What nearly every encoder writes. The fourth, `x^`, could as well begin a formula. */
const USUAL_HEADERS = [0x7801, 0x789c, 0x78da];

const headerOf = ([method = 0, flags = 0]: Uint8Array): number => (method << 8) | flags;

/** Deflate with a window of up to 32 KiB, and a check that makes the two bytes a multiple of 31. */
const startsHere = (bytes: Uint8Array): boolean =>
  (headerOf(bytes) & 0x8f00) === 0x0800 && headerOf(bytes) % 31 === 0;

export const zlib = compressor((level) => createDeflate(deflateOptions(level)));

export const unzlib: StepRunner<{ onDamage: string }> = {
  run: decompressor({
    name: 'zlib',
    startsHere,
    engines: { fast: nativeEngine(() => createInflate({ chunkSize: CHUNK_SIZE })), careful: pakoEngine(15) },
  }),
  hint({ bytes }) {
    if (!startsHere(bytes)) return null;
    return USUAL_HEADERS.includes(headerOf(bytes)) ? 'certain' : 'likely';
  },
};
