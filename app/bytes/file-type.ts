import { KIB } from '../numbers';
import { readBytes, type ByteSource } from './source';

export interface FileType {
  extension: string;
  mime: string;
  /** `ZIP archive` */
  name: string;
}

const SIGNATURE_SAMPLE = 64 * KIB;

const NAMES: Record<string, string> = {
  '7z': '7-Zip archive',
  bz2: 'bzip2 data',
  cfb: 'OLE compound document',
  class: 'Java class',
  docx: 'Word document',
  elf: 'ELF executable',
  exe: 'Windows executable',
  gz: 'gzip data',
  jar: 'Java archive',
  jpg: 'JPEG image',
  macho: 'Mach-O executable',
  pdf: 'PDF document',
  pptx: 'PowerPoint presentation',
  rar: 'RAR archive',
  sqlite: 'SQLite database',
  tar: 'tar archive',
  'tar.gz': 'gzip data',
  wasm: 'WebAssembly module',
  xlsx: 'Excel workbook',
  xml: 'XML document',
  xz: 'xz data',
  zip: 'ZIP archive',
  zst: 'Zstandard data',
};

/** What the signature says the data is. Short signatures also occur in text, which callers may want to rule out. */
export async function fileTypeOf(source: ByteSource): Promise<FileType | null> {
  const head = await readBytes(source, 0, SIGNATURE_SAMPLE);
  const { fileTypeFromBuffer } = await import('file-type/core');
  // The library throws on a container that ends inside its own header.
  const type = await fileTypeFromBuffer(head).catch(() => undefined);
  if (!type) return null;
  // The UTF-16LE byte order mark is also the sync word of MPEG audio.
  if (type.mime === 'audio/mpeg' && head[0] === 0xff && head[1] === 0xfe) return null;
  const kind = /^(image|audio|video|font)\//.exec(type.mime)?.[1] ?? 'file';
  return {
    extension: type.ext,
    mime: type.mime,
    name: NAMES[type.ext] ?? `${type.ext.toUpperCase()} ${kind}`,
  };
}
