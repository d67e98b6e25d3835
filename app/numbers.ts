export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;

export function hex(value: number | bigint, digits = 1): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** `4D 5A 90` */
export function hexBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(' ');
}

/** `U+00D8` */
export function codePointLabel(codePoint: number): string {
  return `U+${hex(codePoint, 4)}`;
}

/** `48,112`, in every locale. */
export function groupDigits(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 byte`, `48,112 bytes` */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${groupDigits(count)} ${count === 1 ? singular : plural}`;
}

/** `512 bytes`, `47.0 KiB`, `256 MiB` */
export function describeSize(size: number): string {
  if (size < KIB) return countOf(size, 'byte');
  const units = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.floor(Math.log2(size) / 10);
  const scaled = size / KIB ** power;
  return `${scaled.toFixed(scaled >= 100 || Number.isInteger(scaled) ? 0 : 1)} ${units[power - 1]}`;
}

/** `offset 5 (0x5)` */
export function describeOffset(offset: number): string {
  return `offset ${offset} (0x${hex(offset)})`;
}

/** A whole number in decimal or `0x` notation, or null. */
export function parseWholeNumber(text: string): number | null {
  if (!/^(\d+|0x[\da-f]+)$/i.test(text)) return null;
  const value = Number(text);
  return Number.isSafeInteger(value) ? value : null;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** `87%`. Nothing judged from samples is shown as certain, or as impossible. */
export function describeConfidence(confidence: number): string {
  return confidence < 0.01 ? '<1%' : `${Math.min(99, Math.round(confidence * 100))}%`;
}
