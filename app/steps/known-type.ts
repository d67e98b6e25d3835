import { fileTypeOf, type FileType } from '../bytes/file-type';
import { readBytes, type ByteSource } from '../bytes/source';

export interface KnownType extends FileType {
  /** `a PDF document`, `gzip data` */
  phrase: string;
  isBinary: boolean;
}

/** Formats that are text, or start as text. */
const TEXTUAL = new Set(['pdf', 'rtf', 'ps', 'eps', 'xml', 'ics', 'vcf', 'vtt', 'reg', 'pgp', 'ar', 'deb']);

/** The file type, unless it is only a word such as "BMW" that starts like one. */
export async function knownTypeOf(source: ByteSource): Promise<KnownType | null> {
  const type = await fileTypeOf(source);
  if (!type) return null;
  const hasControls = (await readBytes(source, 0, 512)).some((byte) => byte < 9 || (byte > 13 && byte < 27));
  if (!hasControls && !TEXTUAL.has(type.extension)) return null;
  const article = /^([AEIO]|[FHLMNRSX][A-Z\d])/.test(type.name) ? 'an ' : 'a ';
  return {
    ...type,
    isBinary: !TEXTUAL.has(type.extension),
    phrase: (type.name.endsWith(' data') ? '' : article) + type.name,
  };
}
