import { usageError } from '../../errors';
import { visibleText } from '../../visible-text';

export function bytesOf(hex: string): Uint8Array {
  const digits = hex.replace(/^0x|\s/gi, '');
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits))
    throw usageError(`"${visibleText(hex)}" is not hex bytes, such as 0D0A.`);
  return Buffer.from(digits, 'hex');
}
