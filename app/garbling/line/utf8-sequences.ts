import type { EncodingName } from '../../encodings/catalogue';
import { utf8LengthOf } from '../../encodings/codecs/utf8';
import { tryDecode } from '../../encodings/strings';
import { codeFinderFor } from '../../encodings/tables/inverse';
import { singleByteTable } from '../../encodings/tables/single-byte';
import { hex } from '../../numbers';
import { CESU_8_PAIR_SIZE, fromCesu8 } from '../cesu-8';
import type { Edit } from './reading';

export const isLeadByte = (byte: number): boolean => byte >= 0xc2 && byte <= 0xf4;
export const isContinuationByte = (byte: number): boolean => byte >= 0x80 && byte <= 0xbf;

/** The byte that `page` reads as the character at an index, or -1. */
export function byteFinder(text: string, page: EncodingName): (index: number) => number {
  const codeOf = codeFinderFor(page);
  // Programs mix up the Windows pages with the ISO ones, which have controls from 80 to 9F.
  const keepsControls = page.startsWith('windows-');
  return (index) => {
    if (index >= text.length) return -1;
    const unit = text.charCodeAt(index);
    return unit < (keepsControls ? 0xa0 : 0x80) ? unit : codeOf(unit);
  };
}

/** Matches wherever a sequence may begin: far quicker than looking for them. */
export function sequenceStartPattern(page: EncodingName): string {
  const classOf = (isWanted: (byte: number) => boolean): string =>
    Array.from(singleByteTable(page), (unit, byte) =>
      unit > 0 && isWanted(byte) ? `\\u${hex(unit, 4)}` : '',
    ).join('');
  return `[${classOf(isLeadByte)}][${classOf(isContinuationByte)}\\x80-\\x9f?\\ufffd]`;
}

/** An edit for each run of characters that, in a single-byte page, spells a character of UTF-8 or CESU-8. */
export function intactSequences(text: string, page: EncodingName): Edit[] {
  const byteAt = byteFinder(text, page);
  const chain = [{ written: 'utf-8', read: page }] as const;
  const edits: Edit[] = [];
  for (let start = 0; start < text.length; start++) {
    if (text.charCodeAt(start) < 0x80) continue;
    const lead = byteAt(start);
    if (!isLeadByte(lead) || !isContinuationByte(byteAt(start + 1))) continue;
    const length = lead === 0xed && byteAt(start + 1) >= 0xa0 ? CESU_8_PAIR_SIZE : utf8LengthOf(lead);
    const character = characterOfBytes(Array.from({ length }, (_, index) => byteAt(start + index)));
    if (character === null) continue;
    edits.push({
      start,
      end: start + length,
      text: character === '\ufeff' ? '' : character,
      chain,
      guess: null,
    });
    start += length - 1;
  }
  return edits;
}

export function characterOfBytes(bytes: readonly number[]): string | null {
  if (bytes.includes(-1)) return null;
  const isPair = bytes.length === CESU_8_PAIR_SIZE;
  return tryDecode(isPair ? fromCesu8(String.fromCharCode(...bytes)) : Uint8Array.from(bytes), 'utf-8');
}
