import type { EncodingName } from '../catalogue';
import { isBig5Trail } from '../tables/codes';

/** The code pages that programs pick up from their surroundings, and where they do. */
export const COMMON_SYSTEMS: Partial<Record<EncodingName, string>> = {
  'utf-8': 'Linux, macOS and the web',
  ascii: '7-bit mail and the C locale',
  'iso-8859-1': 'Latin-1 programs and databases',
  'windows-1252': 'Western European and American Windows',
  'windows-1250': 'Central European Windows',
  'windows-1251': 'Cyrillic Windows',
  'windows-1253': 'Greek Windows',
  'windows-1254': 'Turkish Windows',
  'windows-1255': 'Hebrew Windows',
  'windows-1256': 'Arabic Windows',
  'windows-1257': 'Baltic Windows',
  'windows-1258': 'Vietnamese Windows',
  'windows-874': 'Thai Windows',
  shift_jis: 'Japanese Windows',
  gbk: 'Simplified Chinese Windows',
  big5: 'Traditional Chinese Windows',
  'euc-kr': 'Korean Windows',
  cp437: 'American Windows console',
  cp850: 'Western European Windows console',
  'utf-16le': 'Wide strings and NVARCHAR',
};

/**
 * Whether Windows gives back a code that our tables would not. It reads stray bytes, and the areas kept for
 * user-defined characters, as private-use code points, and writes those as they came.
 */
export function windowsKeeps(encoding: EncodingName, code: number): boolean {
  const lead = code >> 8;
  const trail = code & 0xff;
  switch (encoding) {
    case 'shift_jis':
      return code === 0x80 || code === 0xa0 || (code >= 0xfd && code <= 0xff);
    case 'gbk':
      return code === 0xff || (lead > 0 && trail >= 0x40 && trail !== 0x7f && trail !== 0xff);
    case 'euc-kr':
      return (
        code === 0x80 || code === 0xff || ((lead === 0xc9 || lead === 0xfe) && trail >= 0xa1 && trail < 0xff)
      );
    case 'big5':
      return (
        code === 0x80 || code === 0xff || (lead > 0 && (lead <= 0xa0 || lead >= 0xfa) && isBig5Trail(trail))
      );
    default:
      return encoding.startsWith('windows-');
  }
}
