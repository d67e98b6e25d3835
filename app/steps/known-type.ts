import { fileTypeOf, type FileType } from '../bytes/file-type';
import { readBytes, type ByteSource } from '../bytes/source';
import { encodingOfBom } from '../encodings/catalogue';
import { KIB, MIB } from '../numbers';
import type { StepName } from './catalogue';
import type { Sample } from './step-runner';

export interface KnownType extends FileType {
  /** `a PDF document`, `gzip data` */
  phrase: string;
  /** For serialised data, the step that shows it as JSON. */
  toJson?: StepName;
}

/** Serialised data up to this size is read to its end before it is named. */
const MAX_READ_WHOLE = 4 * MIB;
const SAMPLE_SIZE = 128 * KIB;
const SPACES = [0x09, 0x0a, 0x0d];
const SIGNS_OF_A_FILE = /^(%PDF-|%!PS|\{\\rtf)|[\0-\x08\x0e-\x1a]/;

/** The file type, unless the data is only text that starts like one, as "BMW" does. */
export async function knownTypeOf(source: ByteSource): Promise<KnownType | null> {
  const complete = source.size <= MAX_READ_WHOLE;
  const bytes = await readBytes(source, 0, complete ? MAX_READ_WHOLE : SAMPLE_SIZE);
  return (await serialisedTypeOf({ bytes, complete })) ?? signedTypeOf(source);
}

/** Its structure is better proof than a signature, which its first bytes may spell by chance. */
export async function serialisedTypeOf({ bytes, complete }: Sample): Promise<KnownType | null> {
  if (!bytes.subarray(0, 512).some((byte) => byte > 0x7e || (byte < 0x20 && !SPACES.includes(byte))))
    return null;
  const format = (await import('../formats/serialised/identify')).identify(bytes, complete);
  if (!format) return null;
  const name = `${format.name} data`;
  const type = {
    extension: format.id,
    mime: format.mime,
    name,
    phrase: name,
    toJson: `from-${format.id}`,
  } as const;
  const about =
    format.id === 'der' && (await import('../formats/serialised/certificate')).describeCertificate(bytes);
  if (!about) return type;
  return {
    ...type,
    mime: 'application/pkix-cert',
    name: 'X.509 certificate',
    phrase: `an X.509 certificate ${about}`,
  };
}

export async function signedTypeOf(source: ByteSource): Promise<KnownType | null> {
  const head = await readBytes(source, 0, 512);
  // UTF-16 text is full of controls, and XML in it has a type of its own.
  if (!SIGNS_OF_A_FILE.test(String.fromCharCode(...head)) || encodingOfBom(head)) return null;
  const type = await fileTypeOf(source);
  // The library takes zlib's header for a disk image.
  if (!type || type.extension === 'dmg') return null;
  const article = /^([AEIO]|[FHLMNRSX][A-Z\d])/.test(type.name) ? 'an ' : 'a ';
  return { ...type, phrase: (type.name.endsWith(' data') ? '' : article) + type.name };
}
