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

function decompressor(label: string, summary: string, inverse: string): StepInfo {
  return {
    ...COMMON,
    label,
    summary,
    parameters: [
      { name: 'onDamage', label: 'On damage', kind: 'choice', choices: ['fail', 'salvage'], default: 'fail' },
    ],
    inverse: () => ({ name: inverse }),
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
} satisfies Record<string, StepInfo>;
