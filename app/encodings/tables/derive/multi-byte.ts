import iconv from 'iconv-lite';
import type { EncodingName } from '../../catalogue';
import { INVALID } from '../../marks';
import { BMP_CODES, EUC_JP_THREE_BYTE_LEAD, fourByteCodeAt, LEAD } from '../codes';
import { correctPairs, GB18030_2022_CHANGES } from './corrections';
import { isJohabLead, johabPairs } from '../johab';
import { perEncoding } from '../per-encoding';

const REPLACEMENT_CHARACTER_INDEX = 39417;

export function libraryNameOf(encoding: EncodingName): string {
  return encoding === 'big5' ? 'cp950' : encoding;
}

function isLead(encoding: EncodingName, byte: number): boolean {
  if (encoding === 'shift_jis') return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
  if (encoding === 'johab') return isJohabLead(byte);
  if (encoding === 'euc-jp') return byte === 0x8e || byte === 0x8f || (byte >= 0xa1 && byte <= 0xfe);
  return byte >= 0x81 && byte <= 0xfe;
}

/** The code point of each of `codes`, which are `length` bytes long, or `INVALID`. One library call reads them all. */
function lookUp(encoding: EncodingName, codes: readonly number[], length: number): Int32Array {
  const lines = Buffer.alloc(codes.length * (length + 1), '\n');
  for (let index = 0; index < codes.length; index++) {
    for (let byte = 0; byte < length; byte++) {
      lines[index * (length + 1) + byte] = codes[index]! >>> (8 * (length - 1 - byte));
    }
  }
  const text = iconv.decode(lines, libraryNameOf(encoding), { stripBOM: false });
  const codePoints = new Int32Array(codes.length);
  for (let index = 0, at = 0; index < codes.length; index++) {
    const codePoint = text.codePointAt(at)!;
    codePoints[index] = codePoint === 0xfffd ? INVALID : codePoint;
    at = text.indexOf('\n', at + 1) + 1;
  }
  return codePoints;
}

function pairsOf(encoding: EncodingName, leads: number[], prefix?: number): Int32Array {
  const codes: number[] = [];
  for (const lead of leads) {
    for (let trail = 0x40; trail < 0xff; trail++) codes.push(((prefix ?? 0) << 16) | (lead << 8) | trail);
  }
  const codePoints = lookUp(encoding, codes, prefix ? 3 : 2);
  const pairs = new Int32Array(0x10000).fill(INVALID);
  for (let index = 0; index < codes.length; index++) pairs[codes[index]! & 0xffff] = codePoints[index]!;
  return pairs;
}

const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

const leadsOf = (encoding: EncodingName): number[] => EVERY_BYTE.filter((byte) => isLead(encoding, byte));

export function deriveSingles(encoding: EncodingName): Int32Array {
  // The library lacks Johab, whose single bytes are ASCII and whose pairs can be computed.
  const singles = lookUp(encoding === 'johab' ? 'ascii' : encoding, EVERY_BYTE, 1);
  for (const lead of leadsOf(encoding)) singles[lead] = LEAD;
  // Browsers read these as GBK's euro sign and as a control, but neither standard has the byte.
  if (encoding === 'gb18030' || encoding === 'shift_jis') singles[0x80] = INVALID;
  return singles;
}

export const derivePairs = perEncoding((encoding): Int32Array => {
  if (encoding === 'johab') return johabPairs(derivePairs('euc-kr'));
  const pairs = pairsOf(encoding, leadsOf(encoding));
  correctPairs(encoding, pairs);
  return pairs;
});

export function deriveTriples(encoding: EncodingName): Int32Array {
  return pairsOf(encoding, EVERY_BYTE.slice(0xa1, 0xff), EUC_JP_THREE_BYTE_LEAD);
}

export function deriveFourByteCodes(encoding: EncodingName): Int32Array {
  const codes = Array.from({ length: BMP_CODES }, (_, index) => fourByteCodeAt(index));
  const codePoints = lookUp(encoding, codes, 4);
  codePoints[REPLACEMENT_CHARACTER_INDEX] = 0xfffd;
  // The characters that gained two-byte codes in 2022 left their four-byte ones to private use.
  for (const [, old, current] of GB18030_2022_CHANGES) codePoints[codePoints.indexOf(current)] = old;
  return codePoints;
}
