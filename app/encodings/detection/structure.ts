import { isUtf8 } from 'node:buffer';
import { asLatin1 } from '../../bytes/views';
import type { EncodingName } from '../catalogue';
import { findEncoding } from '../names';
import type { Piece } from './sample';

/** What can be counted in a sample without knowing its encoding. */
export interface Structure {
  /** The bytes, less padding. */
  size: number;
  high: number;
  /** Control bytes that text has no use for. A run of NULs counts once, and a tail of them not at all. */
  controls: number;
  /** Those controls are all the same one, and not NUL: a field separator, as in FIX messages or Hive tables. */
  isDelimited: boolean;
  /** Those controls are all among the six that VISCII uses for capital letters. */
  mayBeViscii: boolean;
}

/** Left out: bell, backspace, tab to carriage return, DOS's end of file, and escape. */
const STRAY_CONTROL = /\0+|[\x01-\x06\x0e-\x19\x1c-\x1f\x7f]/g;

const VISCII_CAPITALS = '\x02\x05\x06\x14\x19\x1e';

/** Surrogates are let through, for CESU-8. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const MAX_HIGH_BY_CHANCE = 12;
/** Latin, Greek, Cyrillic, Hebrew and Arabic, each with the signs of Latin-1. */
const EVERYDAY_ALPHABETS = [
  /^[\u0300-\u030c\x80-\u017fƒƠơƯưȘ-țˆ˜]+$/,
  /^[\x80-\xffΆ-ώ]+$/,
  /^[\x80-\xffЀ-џҐґ]+$/,
  /^[\x80-\xffא-ת]+$/,
  /^[\x80-\xff،-ي]+$/,
];

const DECLARATION = /(?:charset|coding)\s*[=:]\s*["']?([\w.:-]+)/i;
const DECLARATION_REACH = 4096;

export function structureOf(sample: readonly Piece[]): Structure {
  const kinds = new Set<string>();
  const structure = { size: 0, high: 0, controls: 0 };
  for (const piece of sample) {
    const bytes = withoutNulTail(piece.bytes);
    structure.size += bytes.length;
    for (let at = 0; at < bytes.length; at++) structure.high += bytes[at]! >> 7;
    for (const [run] of asLatin1(bytes).matchAll(STRAY_CONTROL)) {
      structure.controls++;
      structure.size -= run.length - 1;
      kinds.add(run[0]!);
    }
  }
  const mayBeViscii = structure.high > 0 && [...kinds].every((kind) => VISCII_CAPITALS.includes(kind));
  return { ...structure, isDelimited: kinds.size === 1 && !kinds.has('\0'), mayBeViscii };
}

function withoutNulTail(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}

/** Other encodings form a valid sequence by chance for well under half of their high bytes. */
export function isSurelyUtf8(sample: readonly Piece[], { high }: Structure): boolean {
  if (sample.every(({ bytes }) => isUtf8(bytes))) return true;
  const stray = sample.reduce(
    (count, { bytes }) =>
      count +
      asLatin1(bytes)
        .replace(UTF8_SEQUENCE, '')
        .replace(/[\0-\x7f]+/g, '').length,
    0,
  );
  // Six bytes make one character of CESU-8.
  return high >= 24 ? stray <= high / 8 : stray === 0 && high >= 6;
}

export function hasJisEscapes(sample: readonly Piece[]): boolean {
  return sample.some(({ bytes }) => /\x1b(\$[@B]|\(I)[!-~]/.test(asLatin1(bytes)));
}

/** Whether it has the controls that binary data is full of, and that no shift uses. */
export function hasLowControls(sample: readonly Piece[]): boolean {
  return sample.some(({ bytes }) => /[\0-\x04][^\0]/.test(asLatin1(bytes)));
}

/** The header of ISO-2022-KR, at the very start or before a shift to Korean. */
export function hasKoreanHeader(sample: readonly Piece[]): boolean {
  return sample.some(({ offset, bytes }) => {
    const at = asLatin1(bytes).indexOf('\x1b$)C');
    return at >= 0 && (offset + at === 0 || bytes.includes(0x0e, at));
  });
}

/**
 * A word or two in another encoding is now and then valid UTF-8. It then reads as two-byte characters that few
 * people use, or of several scripts.
 */
export function mayBeUtf8ByChance(sample: readonly Piece[], { high }: Structure): boolean {
  if (high > MAX_HIGH_BY_CHANCE) return false;
  const highBytes = sample.map(({ bytes }) => asLatin1(bytes).replace(/[\0-\x7f]+/g, '')).join('');
  const letters = Buffer.from(highBytes, 'latin1').toString();
  return /^[\x80-\u07ff]+$/.test(letters) && !EVERYDAY_ALPHABETS.some((alphabet) => alphabet.test(letters));
}

/** UTF-16 with a BOM that was read as a Western page and saved as UTF-8: full of NULs, but UTF-8 all the same. */
export function isResavedUtf16(head: Uint8Array): boolean {
  return /^(\xc3\xbf\xc3\xbe|\xc3\xbe\xc3\xbf)/.test(asLatin1(head.subarray(0, 4)));
}

/** What an XML or HTML header, a MIME header, a source file's coding comment or UTF-7's signature claims. */
export function declaredEncoding(head: Uint8Array): EncodingName | null {
  if (/^\+\/v[89+/]/.test(asLatin1(head.subarray(0, 4)))) return 'utf-7';
  const name = DECLARATION.exec(asLatin1(head.subarray(0, DECLARATION_REACH)))?.[1];
  return name === undefined ? null : findEncoding(name);
}
