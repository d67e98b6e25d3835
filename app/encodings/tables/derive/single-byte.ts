import iconv from 'iconv-lite';
import { ENCODINGS, type EncodingName } from '../../catalogue';
import { INVALID } from '../../marks';
import { ebcdicCharacters } from './ebcdic';

const LIBRARY_NAMES: Partial<Record<EncodingName, string>> = {
  'mac-latin2': 'maccenteuro',
  'kz-1048': 'rk1048',
  ptcp154: 'pt154',
};

const APPLE_LATIN = { 0xbd: 0x3a9, 0xf0: 0xf8ff };

/** iconv-lite has the Mac pages as they were before Apple added the euro sign. */
const CORRECTIONS: Partial<Record<EncodingName, Record<number, number>>> = {
  'mac-roman': { ...APPLE_LATIN, 0xdb: 0x20ac },
  'mac-iceland': { ...APPLE_LATIN, 0xdb: 0x20ac },
  'mac-turkish': { ...APPLE_LATIN, 0xf5: 0xf8a0 },
  'mac-cyrillic': { 0xa2: 0x490, 0xb6: 0x491, 0xff: 0x20ac },
  'mac-greek': { 0x9c: 0x20ac, 0xaf: 0xb7, 0xff: 0xad },
};

export function derivePage(encoding: EncodingName): Int32Array {
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const characters =
    ENCODINGS[encoding].group === 'EBCDIC'
      ? ebcdicCharacters(encoding)
      : iconv.decode(everyByte, LIBRARY_NAMES[encoding] ?? encoding);
  return Int32Array.from(everyByte, (byte) => {
    const codePoint = CORRECTIONS[encoding]?.[byte] ?? characters.charCodeAt(byte);
    if (codePoint !== 0xfffd) return codePoint;
    // Windows and browsers read these unassigned bytes as the control of the same number.
    return encoding.startsWith('windows-') && byte < 0xa0 ? byte : INVALID;
  });
}
