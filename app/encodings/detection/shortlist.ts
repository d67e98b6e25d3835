import { concatBytes } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { roughCost } from '../../judge';
import { ENCODINGS, type EncodingName } from '../catalogue';
import { INVALID } from '../marks';
import { decodeLoosely } from '../strings';
import { eucKrCodeOfJohab, johabHangul } from '../tables/johab';
import { judgeRoughly } from './judged-text';
import { SINGLE_BYTE_ENCODINGS } from './priors';
import { sizeOf, type Piece } from './sample';

/** Each with the name of the `TextDecoder` that reads it, and the larger encoding that extends it. */
const MULTI_BYTE: readonly [encoding: EncodingName, label: string, extension?: EncodingName][] = [
  ['shift_jis', 'shift_jis'],
  ['euc-jp', 'euc-jp'],
  ['gbk', 'gb18030', 'gb18030'],
  ['big5', 'big5', 'big5-hkscs'],
  ['euc-kr', 'euc-kr'],
  ['johab', 'euc-kr'],
];

/** How far behind the best the rough judge may put an encoding that still deserves its table. */
const WORTH_A_TABLE = { within: 25, withinShare: 0.15 };

/** Bits for each byte of a code unit, on top of what the judge charges for U+FFFD. */
export const INVALID_SEQUENCE = 16;

const GLANCE = { excerpts: 4, within: 40, withinShare: 0.2 };

export function singleByteShortlist(excerpts: readonly Piece[]): EncodingName[] {
  // EBCDIC's letters and digits are all high bytes, and its space is 0x40.
  const mayBeEbcdic = count(excerpts, /[\x40\x80-\xff]/g) > Math.max(3, sizeOf(excerpts) / 2);
  // But its Hebrew letters are low bytes.
  const mayBeHebrewEbcdic = count(excerpts, /\x40/g) > count(excerpts, /\x20/g);
  const pages = SINGLE_BYTE_ENCODINGS.filter(
    (page) => mayBeEbcdic || ENCODINGS[page].group !== 'EBCDIC' || (mayBeHebrewEbcdic && page === 'cp424'),
  );
  if (excerpts.length <= GLANCE.excerpts) return pages;
  // A glance at a few excerpts rules out the pages of other scripts.
  const stride = Math.ceil(excerpts.length / GLANCE.excerpts);
  const glance = concatBytes(excerpts.filter((_, index) => index % stride === 0).map(({ bytes }) => bytes));
  const costs = pages.map((page) => {
    const { text, invalid } = decodeLoosely(glance, page);
    return judgeRoughly(text.normalize('NFC')) + invalid * INVALID_SEQUENCE;
  });
  const limit = Math.min(...costs) * (1 + GLANCE.withinShare) + GLANCE.within;
  return pages.filter((_, index) => costs[index]! <= limit);
}

/**
 * The platform's decoders, which are quick and nearly the same as ours, choose the encodings that can compete with the
 * best single-byte reading.
 */
export function multiByteShortlist(
  excerpts: readonly Piece[],
  rival: { texts: readonly string[]; oddness: number },
): EncodingName[] {
  // Accented letters stand alone among ASCII ones; the bytes of East Asian words come in clusters.
  const isClustered =
    count(excerpts, /[\x80-\xff](?=[^]?[\x80-\xff])/g) >= count(excerpts, /[\x80-\xff]/g) / 3;
  if (!isClustered && rival.oddness < 0) return [];
  const costs = MULTI_BYTE.map(([encoding, label]) => roughCostIn(encoding, label, excerpts));
  const best = Math.min(
    judgeRoughly(rival.texts.join('\n').normalize('NFC')),
    ...costs.filter((cost) => cost !== null),
  );
  const limit = best * (1 + WORTH_A_TABLE.withinShare) + WORTH_A_TABLE.within;
  return MULTI_BYTE.filter((_, index) => (costs[index] ?? 0) <= limit).flatMap(([encoding, , extension]) =>
    extension && excerpts.some(({ bytes }) => mayNeedExtension(bytes, encoding))
      ? [encoding, extension]
      : [encoding],
  );
}

function count(excerpts: readonly Piece[], pattern: RegExp): number {
  return excerpts.reduce((sum, { bytes }) => sum + (asLatin1(bytes).match(pattern)?.length ?? 0), 0);
}

/** Null where the platform lacks the decoder. */
function roughCostIn(encoding: EncodingName, label: string, excerpts: readonly Piece[]): number | null {
  try {
    const decoder = new TextDecoder(label);
    const text = excerpts
      .map(({ bytes }) => (encoding === 'johab' ? readJohab(bytes, decoder) : decoder.decode(bytes)))
      .join('\n');
    // Electron's decoders turn two bad bytes into one U+FFFD, which uncharged would make nonsense the cheapest reading.
    return roughCost(text) + 2 * INVALID_SEQUENCE * (text.split('\ufffd').length - 1);
  } catch {
    return null;
  }
}

/** No platform reads Johab, but its Hangul is computed, and the rest is EUC-KR in another order. */
function readJohab(bytes: Uint8Array, eucKr: TextDecoder): string {
  return asLatin1(bytes).replace(/[\x80-\xff][^]?/g, (pair) => {
    const code = (pair.charCodeAt(0) << 8) | pair.charCodeAt(1);
    const euc = eucKrCodeOfJohab(code);
    if (euc >= 0) return eucKr.decode(Uint8Array.of(euc >> 8, euc));
    const hangul = johabHangul(code);
    return hangul === INVALID ? '\ufffd' : String.fromCharCode(hangul);
  });
}

function mayNeedExtension(bytes: Uint8Array, encoding: EncodingName): boolean {
  const { text, invalid } = decodeLoosely(bytes, encoding);
  return invalid > 0 || /\p{Co}/u.test(text);
}
