import { ENCODINGS, labelOf, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { tryEncode } from '../../encodings/strings';
import { multiByteTable } from '../../encodings/tables/multi-byte';
import { usageError } from '../../errors';
import { codePointLabel } from '../../numbers';
import { visibleText } from '../../visible-text';
import { multiByteBoundaries } from './boundaries';
import { maskedSpellings, type BytePattern, type Spellings } from './byte-pattern';
import { casesOf } from './letter-case';
import type { TextQuery } from './query';

/** Of those that write a text with the same bytes, the first gives the match its name. */
const LIKELY_ENCODINGS: readonly EncodingName[] = [
  ...(['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be', 'utf-8'] as const),
  ...(['windows-1252', 'windows-1250', 'windows-1251', 'windows-1253', 'windows-1254'] as const),
  ...(['windows-1255', 'windows-1256', 'windows-1257', 'windows-874', 'iso-8859-2', 'iso-8859-15'] as const),
  ...(['koi8-r', 'cp866', 'cp437', 'cp850', 'cp852', 'mac-roman'] as const),
  ...(['shift_jis', 'euc-jp', 'gbk', 'big5', 'euc-kr', 'cp037'] as const),
];

/** One or two bytes in some code page turn up everywhere, so a shorter text is not guessed at in them. */
const MIN_GUESSED_SIZE = 3;

/** In order of precedence. */
export function textPatterns(query: TextQuery, dataEncoding: EncodingName | null): BytePattern[] {
  if (query.encoding !== 'any') {
    assertWritable(query, query.encoding);
    return [patternOf(spell(query, query.encoding)!, query.encoding, dataEncoding)];
  }
  const patterns = new Map<string, BytePattern>();
  const isAscii = /^[\0-\x7f]*$/.test(query.pattern);
  for (const encoding of [...(dataEncoding ? [dataEncoding] : []), ...LIKELY_ENCODINGS]) {
    const { group } = ENCODINGS[encoding];
    const isGuess = encoding !== dataEncoding && group !== 'Unicode';
    // ASCII is the same in all the others, whose tables take time to build.
    if (isGuess && isAscii && group !== 'EBCDIC') continue;
    const spellings = spell(query, encoding);
    if (!spellings || (isGuess && spellings.flatMap(([form]) => [...form!]).length < MIN_GUESSED_SIZE))
      continue;
    const key = spellings.map((forms) => forms.join('|')).join(' ');
    if (!patterns.has(key)) patterns.set(key, patternOf(spellings, encoding, dataEncoding));
  }
  return [...patterns.values()];
}

export function assertWritable({ pattern, ignoreCase }: TextQuery, encoding: EncodingName): void {
  const lacking = [...pattern].find((character) =>
    (ignoreCase ? casesOf(character) : [character]).every((form) => !tryEncode(form, encoding)),
  );
  if (lacking === undefined) return;
  const named = `"${visibleText(lacking)}" (${codePointLabel(lacking.codePointAt(0)!)})`;
  throw usageError(`${labelOf(encoding)} has no ${named}. Search in another encoding, or in any.`);
}

function patternOf(
  spellings: Spellings,
  encoding: EncodingName,
  dataEncoding: EncodingName | null,
): BytePattern {
  return {
    ...maskedSpellings(spellings),
    label: encoding,
    encoding,
    // Inside binary data, UTF-16 can begin anywhere.
    alignment: dataEncoding ? Math.min(unitSizeOf(encoding), unitSizeOf(dataEncoding)) : 1,
    createBoundaries: isMultiByte(encoding) ? () => multiByteBoundaries(encoding) : undefined,
  };
}

function spell({ pattern, ignoreCase }: TextQuery, encoding: EncodingName): Spellings | null {
  const spellings = [...pattern].map((character) =>
    (ignoreCase ? casesOf(character) : [character]).flatMap((form) => codesOf(form, encoding)),
  );
  return spellings.every((forms) => forms.length > 0) ? spellings : null;
}

/** Shift_JIS and Big5 have two or three codes for some characters. */
function codesOf(character: string, encoding: EncodingName): Uint8Array[] {
  const usual = tryEncode(character, encoding);
  if (!usual || usual.length !== 2 || !isMultiByte(encoding)) return usual ? [usual] : [];
  const { pairs } = multiByteTable(encoding);
  const codePoint = character.codePointAt(0)!;
  const codes: Uint8Array[] = [];
  for (let code = pairs.indexOf(codePoint); code >= 0; code = pairs.indexOf(codePoint, code + 1)) {
    codes.push(Uint8Array.of(code >> 8, code));
  }
  return codes;
}

function isMultiByte(encoding: EncodingName): boolean {
  return ENCODINGS[encoding].family === 'multi-byte';
}
