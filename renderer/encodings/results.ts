import { labelOf } from '@app/encodings/catalogue';
import type { ConversionResult } from '@app/encodings/convert';
import { describeSize } from '@app/numbers';

export function losesSomething({ losses }: ConversionResult): boolean {
  return losses.invalidCount + losses.lostCount > 0;
}

/** `Windows-1251 to UTF-8, 4 KiB` */
export function describeConversion({ conversion, size }: ConversionResult): string {
  return `${labelOf(conversion.from)} to ${labelOf(conversion.to)}, ${describeSize(size)}`;
}

export function describeRivals({ source }: ConversionResult): string | null {
  if (source.rivals.length === 0) return null;
  return `${labelOf(source.encoding)} is a close call: ${source.rivals.map(labelOf).join(' or ')} would also fit. Choose the encoding under From to be sure.`;
}
