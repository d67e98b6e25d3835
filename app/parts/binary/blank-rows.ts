import { CHUNK_SIZE } from '../../bytes/chunks';
import { dataError } from '../../errors';
import { maxAutomaticDecompression } from '../../limits';
import type { BinaryFile } from './file';

/** A header can promise any number of rows, so making up those that are missing counts as decompression. */
export function checkPictureSize(file: BinaryFile, size: number): void {
  if (size > maxAutomaticDecompression(file.size))
    throw dataError('The picture is larger than the decompression limit.');
}

export function* zeros(size: number): Generator<Uint8Array> {
  for (; size > 0; size -= CHUNK_SIZE) yield new Uint8Array(Math.min(size, CHUNK_SIZE));
}
