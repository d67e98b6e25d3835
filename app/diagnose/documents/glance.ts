import { constants, inflateRawSync } from 'node:zlib';
import { memorySource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { isUtf8Raw, type Raw } from '../../parts/text/style';
import { knownTypeOf } from '../../steps/known-type';

// A document may have a million values, and unwrapping one is slow and loads the judge. These quick looks pick
// out the few that are worth it. A hash, a key or a signature decodes to noise, and passes none of them.

export const GLANCE_SIZE = 2048;

const DATA_URI = /^\s*data:[^,]{0,200};base64,/i;
const HEX = /^\s*(?:0x|\\x)?((?:[\da-f]{2}){8,})[\da-f]?\s*$/i;
const BASE64 = /^\s*[\w+/-]{10,}(?:[ \t]*[\r\n]\s*[\w+/-]+)*\s*(?:=\s*){0,2}$/;
const STARTS: readonly (readonly [RegExp, string])[] = [
  [/^\x1f\x8b\x08/, 'gzip'],
  [/^\x78[\x01\x5e\x9c\xda]/, 'zlib'],
  [/^(\x89PNG|GIF8[79]a|%PDF-|PK\x03\x04|\xff\xd8\xff)/, 'file'],
  [/^\x30\x82[^]{2}[\x02\x06\x30]/, 'DER'],
  [/^(\xff\xfe|([ -~]\0){6})/, 'text'],
];
const CONTROL = /[\0-\x08\x0e-\x1f\x7f]/;
/** The longest digest. */
const MIN_FILE_SIZE = 65;

/** The start of the bytes that `start` spells in base64 or hex, if it looks like either. */
export function spelledBytes(start: Raw): Buffer | null {
  const digits = start.replace(DATA_URI, '');
  const hex = HEX.exec(digits)?.[1];
  if (hex) return Buffer.from(hex, 'hex');
  return BASE64.test(digits) ? Buffer.from(digits, 'base64') : null;
}

/** A word for what the bytes seem to be, by their first ones. */
export function sortBySight(bytes: Uint8Array): string | null {
  const start = asLatin1(bytes);
  const marked = STARTS.find(([pattern]) => pattern.test(start))?.[1];
  if (marked) return marked === 'file' ? start.slice(0, 3) : marked;
  return isText(start) ? 'text' : null;
}

/** The same, by trying. */
export async function sortByTrial(bytes: Uint8Array): Promise<string | null> {
  if (bytes.length < MIN_FILE_SIZE) return null;
  const type = await knownTypeOf(memorySource(bytes));
  // Noise begins with a signature of two bytes now and then, but has none of the NULs of a real header.
  if (type && /\0\0|^(BZh|\x28\xb5\x2f\xfd|\x04\x22\x4d\x18)/.test(asLatin1(bytes.subarray(0, 64))))
    return type.name;
  try {
    const inflated = inflateRawSync(bytes.subarray(0, 512), { finishFlush: constants.Z_SYNC_FLUSH });
    return inflated.length >= MIN_FILE_SIZE && isText(asLatin1(inflated)) ? 'deflate' : null;
  } catch {
    return null;
  }
}

/** UTF-8, which may be cut anywhere, or words in a code page. */
function isText(start: Raw): boolean {
  if (start.length === 0 || CONTROL.test(start)) return false;
  const whole = start.length > 100 ? start.replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, '') : start;
  return isUtf8Raw(whole) || (start.length >= 24 && / [^ ]+ [^ ]+ /.test(start));
}
