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
  lz4: 'LZ4 data',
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

/** Those that the library lacks. */
const SIGNATURES: readonly (readonly [RegExp, FileType])[] = [
  [
    /^\xac\xed\0\x05[\x70-\x7e]/,
    { extension: 'ser', mime: 'application/x-java-serialized-object', name: 'Java serialisation data' },
  ],
  [
    /^\0\x01\0{3}\xff{4}\x01\0{7}[\x04-\x11\x15\x16]/,
    { extension: 'nrbf', mime: 'application/x-ms-nrbf', name: '.NET BinaryFormatter data' },
  ],
  [/^mozLz40\0/, { extension: 'jsonlz4', mime: 'application/x-mozlz4', name: 'Mozilla LZ4 data' }],
  [/^\xff\x06\0\0sNaPpY/, { extension: 'sz', mime: 'application/x-snappy-framed', name: 'Snappy data' }],
];

/** What the signature says the data is. Short signatures also occur in text, which callers may want to rule out. */
export async function fileTypeOf(source: ByteSource): Promise<FileType | null> {
  const head = await readBytes(source, 0, SIGNATURE_SAMPLE);
  const start = String.fromCharCode(...head.subarray(0, 32));
  const own = SIGNATURES.find(([signature]) => signature.test(start));
  if (own) return own[1];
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
