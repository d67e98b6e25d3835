import { memorySource } from '../../bytes/source';
import type { EncodingName } from '../catalogue';
import { detectEncoding } from '../detection';
import { decodeLoosely } from '../strings';
import { textCost } from '../../judge';

/** In bits. Less than this is a close call, which a legacy line that is valid UTF-8 by chance can win. */
const UTF8_ADVANTAGE = 6;
/** In bits, over a plain letter in the same place. The letters of a word cost less, stray bytes more. */
const MAX_LETTER_COST = 10;
/** With fewer non-ASCII bytes than this, some rare code page makes sense of any damage. */
const MIN_BYTES_FOR_RARE_PAGE = 8;

const NON_ASCII = /[^\0-\x7f]/g;

function holdsForMost(lines: readonly Uint8Array[], test: (line: Uint8Array) => boolean): boolean {
  return lines.filter(test).length * 2 > lines.length;
}

export function readBetterAsUtf8(lines: readonly Uint8Array[], legacy: EncodingName): boolean {
  const costAs = (line: Uint8Array, encoding: EncodingName): number =>
    textCost(decodeLoosely(line, encoding).text);
  return holdsForMost(lines, (line) => costAs(line, 'utf-8') + UTF8_ADVANTAGE < costAs(line, legacy));
}

/** The encoding of lines that are not UTF-8, or null where they look more like damage than like text. */
export async function legacyEncodingOf(lines: readonly Uint8Array[]): Promise<EncodingName | null> {
  const bytes = Buffer.concat(lines);
  const { encoding } = await detectEncoding(memorySource(bytes));
  if (encoding === null) return null;
  const isScant = bytes.filter((byte) => byte >= 0x80).length < MIN_BYTES_FOR_RARE_PAGE;
  if (isScant && !encoding.startsWith('windows-')) return null;
  const isText = (line: Uint8Array): boolean => {
    const text = decodeLoosely(line, encoding).text.replaceAll('’', "'");
    const allowance = MAX_LETTER_COST * (text.match(NON_ASCII)?.length ?? 0);
    return textCost(text) <= textCost(text.replace(NON_ASCII, 'e')) + allowance;
  };
  return holdsForMost(lines, isText) ? encoding : null;
}
