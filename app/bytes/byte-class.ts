export type ByteClass = 'nul' | 'control' | 'space' | 'ascii' | 'high';

export function byteClassOf(byte: number): ByteClass {
  if (byte === 0) return 'nul';
  if (byte >= 0x80) return 'high';
  if (byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)) return 'space';
  return byte < 0x20 || byte === 0x7f ? 'control' : 'ascii';
}
