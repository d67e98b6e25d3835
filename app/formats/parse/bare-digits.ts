import { isUnlikeBase64, mayBeBase32 } from './base32';

/** The formats that have no syntax around their digits. */
export type BareFormat = 'hex' | 'binary' | 'decimal' | 'octal' | 'base64' | 'base32';

const HEX_MARKS = /0x|\\x|&h|(?<=[\da-f])h\b|\xc2\xa0|[\s,;:\-_|$%\\]/gi;

/** The formats that the text could be, the most likely first. */
export function bareFormatsOf(head: string, complete: boolean): BareFormat[] {
  const text = head.trim();
  const words = text.split(/[\s,;]+/).filter((word) => word !== '');
  if (!complete && words.length > 1) words.pop();
  const all = (pattern: RegExp): boolean => words.every((word) => pattern.test(word));
  if (words.length === 0) return ['hex'];
  if (all(/^[01]{8}$/)) return words.length > 1 ? ['binary'] : ['binary', 'hex'];

  if (words.length > 1 && all(/^[0-3][0-7]{2}$/)) {
    if (words.some((word) => Number(word) > 255)) return ['octal'];
    // Only od pads with zeros and starts its rows with a space.
    return head.startsWith(' ') && /\b0/.test(text) ? ['octal', 'decimal'] : ['decimal', 'octal'];
  }

  const isList = /[ ,;]/.test(text) || words.some((word) => word.length > words[0]!.length);
  if (all(/^[+-]?\d{1,3}$/) && (isList || words[0]!.length !== 2)) {
    if (!all(/^\d\d$/)) return ['decimal'];
    if (words.some((word) => word.startsWith('0'))) return ['hex'];
    return text.includes(',') ? ['decimal', 'hex'] : ['hex', 'decimal'];
  }

  const digits = text.replace(HEX_MARKS, '');
  const base64 = text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .join('');
  const mayBeBase64 = /^[\w+/-]+=*$/.test(base64);
  if (!/^[\da-f]*$/i.test(digits)) {
    if (mayBeBase32(base64, complete)) {
      if (base64.endsWith('===')) return ['base32'];
      return isUnlikeBase64(base64.toUpperCase()) ? ['base32', 'base64'] : ['base64', 'base32'];
    }
    return [mayBeBase64 && !isDamagedHex(digits) ? 'base64' : fallback(text, digits)];
  }
  if (!mayBeBase64 || /^0x/.test(text) || /^[\da-f]{2,}(-([\da-f]{2})+)+(-[\da-f]?)?$/i.test(text))
    return ['hex'];

  const isShort = digits.length < 16;
  const hasBothCases = /[a-f]/.test(digits) && /[A-F]/.test(digits);
  const isOdd = complete && digits.length % 2 === 1;
  // A long run of A is what zeros look like in base64.
  if (digits !== base64 || /^A{16}/.test(digits) || (isShort && hasBothCases)) return ['base64', 'hex'];
  if (isShort && isOdd && endsAsBase64(base64)) return ['base64', 'hex'];
  return isShort && /^[A-F]+$/.test(digits) ? ['hex', 'base64'] : ['hex'];
}

/** Hex with a slip in it is still valid base64, and reading it so would hide the slip. */
function isDamagedHex(digits: string): boolean {
  const foreign = digits.replace(/[\da-f]/gi, '').length;
  return foreign * 8 <= digits.length && digits.replace(/\D/g, '').length * 3 >= digits.length;
}

/** Nothing fits, so choose the reader whose error will make the most sense. */
function fallback(text: string, digits: string): BareFormat {
  // The base64 reader would take prose, spaces and all.
  return isDamagedHex(digits) || /^(0x|[\da-f]{2}[,:])|\S[ \t]+\S/i.test(text) ? 'hex' : 'base64';
}

/** An encoder leaves the spare bits of the last digit zero. */
export function endsAsBase64(digits: string): boolean {
  const last = digits.at(-1) ?? '';
  return [true, false, 'AQgw'.includes(last), 'AEIMQUYcgkosw048'.includes(last)][digits.length % 4]!;
}
