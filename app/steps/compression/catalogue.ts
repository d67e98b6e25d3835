import type { Parameter, StepInfo } from '../step-info';

const COMMON = { group: 'Compression', input: 'bytes', output: 'bytes' } as const;

const upTo = (most: number): string[] => Array.from({ length: most + 1 }, (_, level) => String(level));

function compressor(
  label: string,
  summary: string,
  inverse: string,
  levels = [...upTo(9), 'huffman'],
): StepInfo {
  const level: Parameter = { name: 'level', label: 'Level', kind: 'choice', choices: levels, default: '6' };
  return { ...COMMON, label, summary, parameters: [level], inverse: () => ({ name: inverse }) };
}

function decompressor(label: string, summary: string, inverse?: string): StepInfo {
  return {
    ...COMMON,
    label,
    summary,
    parameters: [
      { name: 'onDamage', label: 'On damage', kind: 'choice', choices: ['fail', 'salvage'], default: 'fail' },
    ],
    ...(inverse && { inverse: () => ({ name: inverse }) }),
    fallback: { label: 'Keep what can be recovered', args: { onDamage: 'salvage' } },
  };
}

export const COMPRESSION_STEPS = {
  zlib: compressor('Compress with zlib', 'Deflate, with a short header and a checksum', 'unzlib'),
  unzlib: decompressor('Decompress zlib', 'Decompress zlib data', 'zlib'),
  gzip: compressor('Compress with gzip', 'Deflate, as a .gz file', 'gunzip'),
  gunzip: decompressor('Decompress gzip', 'Decompress every member of gzip data', 'gzip'),
  deflate: compressor('Compress with raw deflate', 'Deflate, with no header or checksum', 'inflate'),
  inflate: decompressor('Decompress raw deflate', 'Decompress deflate data that has no header', 'deflate'),
  brotli: compressor('Compress with Brotli', 'Compress with Brotli', 'unbrotli', upTo(11)),
  unbrotli: decompressor('Decompress Brotli', 'Decompress Brotli data', 'brotli'),
  unzstd: decompressor('Decompress zstd', 'Decompress every frame of Zstandard data'),
  unxz: decompressor('Decompress xz', 'Decompress every stream of xz data'),
  unlzma: decompressor('Decompress LZMA', 'Decompress LZMA data, as in a .lzma file'),
  bunzip2: decompressor('Decompress bzip2', 'Decompress every stream of bzip2 data'),
  unlz4: decompressor('Decompress LZ4', "Decompress LZ4 frames, or Mozilla's jsonlz4"),
  unsnappy: decompressor('Decompress Snappy', 'Decompress Snappy data, framed or raw'),
} satisfies Record<string, StepInfo>;
