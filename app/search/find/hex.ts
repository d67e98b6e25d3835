import { usageError } from '../../errors';
import { visibleText } from '../../visible-text';

/** A byte matches where its bits under `masks` equal `values`. */
export interface MaskedBytes {
  values: Uint8Array;
  masks: Uint8Array;
}

/** Reads `4D ?? 5A`, `4d5?`, `0x4D, 0x5A` and `\x4D\x5A`. */
export function parseHexPattern(pattern: string): MaskedBytes {
  const groups = pattern.split(/[\s,:-]+|\\x|\b0x/i).filter((group) => group !== '');
  for (const group of groups) {
    const stray = /[^\da-f?]/iu.exec(group)?.[0];
    if (stray)
      throw usageError(`"${visibleText(stray)}" is not a hex digit. Use 0-9, A-F, and ? for any digit.`);
    if (group.length % 2 === 1) {
      throw usageError(`"${group}" has an odd number of digits. A byte takes two, as in 0A, 4? or ??.`);
    }
  }
  const pairs = groups.join('').match(/../g);
  if (!pairs) throw usageError('Give bytes in hex, such as 4D ?? 5A.');
  return {
    values: Uint8Array.from(pairs, (pair) => parseInt(pair.replaceAll('?', '0'), 16)),
    masks: Uint8Array.from(pairs, (pair) => (pair[0] === '?' ? 0 : 0xf0) | (pair[1] === '?' ? 0 : 0x0f)),
  };
}
