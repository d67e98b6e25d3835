import type { Chunks } from '../../bytes/chunks';
import { endOf } from '../../bytes/places';
import type { Part } from '../part';
import type { BinaryFile } from './file';

export interface BinaryFormat {
  /** `PNG image` */
  name: string;
  /** For the first 512 bytes, one to a character. */
  signature: RegExp;
  /** A closer look, where the signature says too little. */
  confirm?(file: BinaryFile): Promise<boolean>;
  /** At damage it throws a `FileFault`, after giving all that came before. */
  parts(file: BinaryFile): AsyncIterable<Part>;
  /** Tests all that the format allows, and gives the offset where the file ends or throws a `FileFault`. */
  check?(file: BinaryFile): Promise<number>;
  /** Its last bytes. A file that has them is damaged, and not cut short. */
  ending?: RegExp;
  /** Programs refuse a file whose structure is broken. Other formats are often bent, and read all the same. */
  isStrict?: boolean;
  /** A sound file of what is left, for a fault that names something as `saved`. */
  salvage?(file: BinaryFile): Chunks;
}

/** The `check` of a format without checksums. */
export async function endOfParts(parts: AsyncIterable<Part>): Promise<number> {
  let end = 0;
  for await (const part of parts) end = Math.max(end, endOf(part));
  return end;
}
