import { fileTypeOf, type FileType } from '../bytes/file-type';
import { readBytes, type ByteSource } from '../bytes/source';
import { encodingOfBom } from '../encodings/catalogue';

export interface KnownType extends FileType {
  /** `a PDF document`, `gzip data` */
  phrase: string;
}

const SIGNS_OF_A_FILE = /^(%PDF-|%!PS|\{\\rtf)|[\0-\x08\x0e-\x1a]/;

/** The file type, unless the data is only text that starts like one, as "BMW" does. */
export async function knownTypeOf(source: ByteSource): Promise<KnownType | null> {
  const head = await readBytes(source, 0, 512);
  // UTF-16 text is full of controls, and XML in it has a type of its own.
  if (!SIGNS_OF_A_FILE.test(String.fromCharCode(...head)) || encodingOfBom(head)) return null;
  const type = await fileTypeOf(source);
  // The library takes zlib's header for a disk image.
  if (!type || type.extension === 'dmg') return null;
  const article = /^([AEIO]|[FHLMNRSX][A-Z\d])/.test(type.name) ? 'an ' : 'a ';
  return { ...type, phrase: (type.name.endsWith(' data') ? '' : article) + type.name };
}
