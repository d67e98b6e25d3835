import { patternOfAny } from '../bytes/sieve';
import { ENCODINGS, type EncodingName } from '../encodings/catalogue';
import { singleByteTable } from '../encodings/tables/single-byte';
import type { Mistake } from './chain';
import { REMAINS } from './line/missing-bytes';
import { isContinuationByte, isLeadByte, sequenceStartPattern } from './line/utf8-sequences';
import { isSelfEvident, isUtf16 } from './undo-chain';

/** What every line has that some mistakes have changed. */
interface Signs {
  inText: RegExp;
  /** For a `Sieve`. */
  inBytes: RegExp[];
}

/** The bytes of `REMAINS`, as far as a `Sieve` can tell them: Ã or Â, â before a sign or an ending, ðŸ, Ä or Å before a gap. */
const REMAINS_SIGNS = [
  /\xc3[\x82\x83]/,
  /\xc3\xa2[\xe2\xef?dlmrstv]/,
  /\xc3\xb0\xc5\xb8/,
  /\xc3[\x84\x85][\xef? ]/,
];

const isSingleByte = (encoding: EncodingName): boolean => ENCODINGS[encoding].family === 'single-byte';
const bytesOf = (character: string): string => Buffer.from(character).toString('latin1');

/** Null unless every mistake is a reading in a single-byte page: the others can leave nearly any character. */
export function signsOf(mistakes: readonly Mistake[]): Signs | null {
  if (mistakes.some(({ written, read }) => !isSingleByte(read) || isUtf16(written))) return null;
  const signs = mistakes.map((mistake) => (isSelfEvident(mistake) ? ofSequences : ofCodePage)(mistake));
  if (mistakes.some(isSelfEvident)) signs.unshift({ inText: REMAINS, inBytes: REMAINS_SIGNS });
  return {
    inText: new RegExp(signs.map(({ inText }) => inText.source).join('|')),
    inBytes: signs.flatMap(({ inBytes }) => inBytes),
  };
}

/** A lead byte of UTF-8 before a continuation byte, or before what is left of one. */
function ofSequences({ read }: Mistake): Signs {
  const leads = patternOfAny(charactersOf(read, isLeadByte).map((each) => bytesOf(each).slice(-2))).source;
  const trails = patternOfAny(
    charactersOf(read, isContinuationByte).map((each) => bytesOf(each).slice(0, 2)),
  );
  return {
    inText: new RegExp(sequenceStartPattern(read)),
    inBytes: [new RegExp(leads + trails.source), new RegExp(`${leads}[\\xc2\\xef?]`)],
  };
}

/** Any character outside ASCII whose byte meant something else. */
function ofCodePage({ written, read }: Mistake): Signs {
  const isAlike = (byte: number): boolean =>
    isSingleByte(written) && singleByteTable(written)[byte] === singleByteTable(read)[byte];
  const characters = charactersOf(read, (byte) => !isAlike(byte));
  const byLead = new Map<string, string[]>();
  for (const bytes of characters.map(bytesOf))
    byLead.set(bytes[0]!, [...(byLead.get(bytes[0]!) ?? []), bytes]);
  return {
    inText: new RegExp(`[${characters.join('')}]`),
    inBytes: Array.from(byLead.values(), patternOfAny),
  };
}

/** Those outside ASCII that a page has for the wanted bytes. */
function charactersOf(page: EncodingName, isWanted: (byte: number) => boolean): string[] {
  return Array.from(singleByteTable(page)).flatMap((unit, byte) =>
    unit >= 0x80 && isWanted(byte) ? String.fromCharCode(unit) : [],
  );
}
