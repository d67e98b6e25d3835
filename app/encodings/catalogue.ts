/** In menu order. */
export const ENCODING_GROUPS = [
  'Unicode',
  'Western European',
  'Central European',
  'Baltic',
  'Cyrillic',
  'Greek',
  'Turkish',
  'Hebrew',
  'Arabic',
  'Thai',
  'Vietnamese',
  'Japanese',
  'Chinese',
  'Korean',
  'EBCDIC',
] as const;

export type EncodingGroup = (typeof ENCODING_GROUPS)[number];

/** In the `shifting` family, what a byte means depends on the escape sequences before it. */
export type EncodingFamily = 'utf-8' | 'utf-16' | 'utf-32' | 'single-byte' | 'multi-byte' | 'shifting';

export interface EncodingInfo {
  /** `Windows-1251` */
  label: string;
  group: EncodingGroup;
  family: EncodingFamily;
  /** The number Windows knows it by. */
  codePage: number | null;
  /** Further names. Case, punctuation and prefixes such as `cp` or `ibm` before a number need no alias. */
  aliases: readonly string[];
}

const entry =
  (family: EncodingFamily) =>
  (label: string, group: EncodingGroup, codePage: number | null, ...aliases: string[]): EncodingInfo => ({
    label,
    group,
    family,
    codePage,
    aliases,
  });

const single = entry('single-byte');
const multi = entry('multi-byte');
const shifting = entry('shifting');
const utf16 = entry('utf-16');
const utf32 = entry('utf-32');

export const ENCODINGS = {
  'utf-8': entry('utf-8')('UTF-8', 'Unicode', 65001, 'utf8mb4', 'al32utf8', 'utf-8-sig'),
  'utf-16le': utf16('UTF-16LE', 'Unicode', 1200, 'ucs-2le', 'ucs-2', 'unicodelittle'),
  'utf-16be': utf16('UTF-16BE', 'Unicode', 1201, 'ucs-2be', 'unicodebig', 'bigendianunicode', 'unicodefffe'),
  'utf-16': utf16('UTF-16', 'Unicode', null, 'unicode'),
  'utf-32le': utf32('UTF-32LE', 'Unicode', 12000, 'ucs-4le'),
  'utf-32be': utf32('UTF-32BE', 'Unicode', 12001, 'ucs-4be'),
  'utf-32': utf32('UTF-32', 'Unicode', null),
  'utf-7': shifting('UTF-7', 'Unicode', 65000, 'unicode-1-1-utf-7'),

  ascii: single('ASCII', 'Western European', 20127, 'us-ascii', 'ansi_x3.4-1968', 'iso646-us', '367'),
  'windows-1252': single('Windows-1252', 'Western European', 1252),
  'iso-8859-1': single('ISO 8859-1', 'Western European', 28591, 'latin1', 'l1', '819'),
  'iso-8859-15': single('ISO 8859-15', 'Western European', 28605, 'latin9', 'l9'),
  'iso-8859-3': single('ISO 8859-3', 'Western European', 28593, 'latin3', 'l3'),
  'iso-8859-10': single('ISO 8859-10', 'Western European', 28600, 'latin6', 'l6'),
  'iso-8859-14': single('ISO 8859-14', 'Western European', 28604, 'latin8', 'l8'),
  cp437: single('DOS 437', 'Western European', 437),
  cp850: single('DOS 850', 'Western European', 850),
  cp858: single('DOS 858', 'Western European', 858),
  cp860: single('DOS 860', 'Western European', 860),
  cp861: single('DOS 861', 'Western European', 861),
  cp863: single('DOS 863', 'Western European', 863),
  cp865: single('DOS 865', 'Western European', 865),
  'mac-roman': single('Mac Roman', 'Western European', 10000, 'macintosh', 'mac'),
  'mac-iceland': single('Mac Icelandic', 'Western European', 10079),
  'hp-roman8': single('HP Roman-8', 'Western European', null, 'roman8'),

  'windows-1250': single('Windows-1250', 'Central European', 1250),
  'iso-8859-2': single('ISO 8859-2', 'Central European', 28592, 'latin2', 'l2'),
  'iso-8859-16': single('ISO 8859-16', 'Central European', 28606, 'latin10', 'l10'),
  cp852: single('DOS 852', 'Central European', 852),
  'mac-latin2': single('Mac Central European', 'Central European', 10029, 'mac-ce', 'mac-centraleurope'),

  'windows-1257': single('Windows-1257', 'Baltic', 1257),
  'iso-8859-13': single('ISO 8859-13', 'Baltic', 28603, 'latin7', 'l7'),
  'iso-8859-4': single('ISO 8859-4', 'Baltic', 28594, 'latin4', 'l4'),
  cp775: single('DOS 775', 'Baltic', 775),

  'windows-1251': single('Windows-1251', 'Cyrillic', 1251),
  'koi8-r': single('KOI8-R', 'Cyrillic', 20866, 'koi8', '878'),
  'koi8-u': single('KOI8-U', 'Cyrillic', 21866),
  'koi8-t': single('KOI8-T', 'Cyrillic', null),
  'iso-8859-5': single('ISO 8859-5', 'Cyrillic', 28595, 'cyrillic'),
  cp866: single('DOS 866', 'Cyrillic', 866),
  cp855: single('DOS 855', 'Cyrillic', 855),
  cp1125: single('DOS 1125', 'Cyrillic', null, '1125', 'ruscii'),
  'mac-cyrillic': single('Mac Cyrillic', 'Cyrillic', 10007, 'mac-ukrainian', '10017'),
  'kz-1048': single('KZ-1048', 'Cyrillic', null, 'rk1048'),
  ptcp154: single('PTCP154', 'Cyrillic', null, 'pt154', '154'),

  'windows-1253': single('Windows-1253', 'Greek', 1253),
  'iso-8859-7': single('ISO 8859-7', 'Greek', 28597, 'greek'),
  cp737: single('DOS 737', 'Greek', 737),
  cp869: single('DOS 869', 'Greek', 869),
  'mac-greek': single('Mac Greek', 'Greek', 10006),

  'windows-1254': single('Windows-1254', 'Turkish', 1254),
  'iso-8859-9': single('ISO 8859-9', 'Turkish', 28599, 'latin5', 'l5'),
  cp857: single('DOS 857', 'Turkish', 857),
  'mac-turkish': single('Mac Turkish', 'Turkish', 10081),

  'windows-1255': single('Windows-1255', 'Hebrew', 1255),
  'iso-8859-8': single('ISO 8859-8', 'Hebrew', 28598, 'iso-8859-8-i', 'hebrew', '38598'),
  cp862: single('DOS 862', 'Hebrew', 862),

  'windows-1256': single('Windows-1256', 'Arabic', 1256),
  'iso-8859-6': single('ISO 8859-6', 'Arabic', 28596, 'arabic'),
  cp720: single('DOS 720', 'Arabic', 720),
  cp864: single('DOS 864', 'Arabic', 864),

  'windows-874': single('Windows-874', 'Thai', 874),
  'iso-8859-11': single('ISO 8859-11', 'Thai', 28601, 'tis-620'),

  'windows-1258': single('Windows-1258', 'Vietnamese', 1258),
  viscii: single('VISCII', 'Vietnamese', null, 'csviscii'),

  shift_jis: multi('Shift_JIS', 'Japanese', 932, 'sjis', 'windows-31j', 'ms_kanji'),
  'euc-jp': multi('EUC-JP', 'Japanese', 51932, 'ujis', '20932'),
  'iso-2022-jp': shifting('ISO-2022-JP', 'Japanese', 50220, 'jis', '50221'),

  gbk: multi('GBK', 'Chinese', 936, 'gb2312', 'euc-cn', '20936'),
  gb18030: multi('GB18030', 'Chinese', 54936),
  big5: multi('Big5', 'Chinese', 950),
  'big5-hkscs': multi('Big5-HKSCS', 'Chinese', 951, 'hkscs'),
  'hz-gb-2312': shifting('HZ', 'Chinese', 52936, 'hz', 'hz-gb'),

  'euc-kr': multi('EUC-KR (CP949)', 'Korean', 949, 'uhc', 'ks_c_5601-1987', 'ksc5601', '51949'),
  johab: multi('Johab', 'Korean', 1361, 'ks_c_5601-1992'),
  'iso-2022-kr': shifting('ISO-2022-KR', 'Korean', 50225, 'csiso2022kr'),

  cp037: single('EBCDIC 037', 'EBCDIC', 37, 'ebcdic', 'ebcdic-cp-us'),
  cp273: single('EBCDIC 273', 'EBCDIC', 20273, '273'),
  cp424: single('EBCDIC 424', 'EBCDIC', 20424, '424', 'ebcdic-cp-he'),
  cp500: single('EBCDIC 500', 'EBCDIC', 500),
  cp1047: single('EBCDIC 1047', 'EBCDIC', 1047),
  cp1140: single('EBCDIC 1140', 'EBCDIC', 1140),
} as const satisfies Record<string, EncodingInfo>;

export type EncodingName = keyof typeof ENCODINGS;

export const ENCODING_NAMES = Object.keys(ENCODINGS) as readonly EncodingName[];

export type ShiftingEncoding = 'utf-7' | 'iso-2022-jp' | 'iso-2022-kr' | 'hz-gb-2312';

export function isShifting(encoding: EncodingName): encoding is ShiftingEncoding {
  return ENCODINGS[encoding].family === 'shifting';
}

export function labelOf(encoding: EncodingName): string {
  return ENCODINGS[encoding].label;
}

/** Whether it can hold every character. */
export function isUnicode(encoding: EncodingName): boolean {
  return ENCODINGS[encoding].group === 'Unicode' || encoding === 'gb18030';
}

/** `utf-16` and `utf-32` take their byte order from a BOM, and are written little-endian with one. */
export function impliesBom(encoding: EncodingName): encoding is 'utf-16' | 'utf-32' {
  return encoding === 'utf-16' || encoding === 'utf-32';
}

/** The encoding of what follows the BOM when `encoding` is written. */
export function withByteOrder(encoding: EncodingName): EncodingName {
  return impliesBom(encoding) ? `${encoding}le` : encoding;
}

/** The size of a code unit in bytes. */
export function unitSizeOf(encoding: EncodingName): 1 | 2 | 4 {
  const { family } = ENCODINGS[encoding];
  if (family === 'utf-16') return 2;
  return family === 'utf-32' ? 4 : 1;
}

// UTF-32LE comes before UTF-16LE, whose BOM it begins with.
const BOMS = new Map<EncodingName, readonly number[]>([
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['gb18030', [0x84, 0x31, 0x95, 0x33]],
]);

/** Null where the encoding has no byte order mark. */
export function bomOf(encoding: EncodingName): Uint8Array | null {
  const bom = BOMS.get(withByteOrder(encoding));
  return bom ? Uint8Array.from(bom) : null;
}

export function startsWithBom(bytes: Uint8Array, encoding: EncodingName): boolean {
  return BOMS.get(withByteOrder(encoding))?.every((byte, index) => bytes[index] === byte) ?? false;
}

/** The encoding whose BOM the bytes begin with. */
export function encodingOfBom(bytes: Uint8Array): EncodingName | null {
  return [...BOMS.keys()].find((encoding) => startsWithBom(bytes, encoding)) ?? null;
}

/** Settles the byte order of `utf-16` and `utf-32` from the first four bytes of the data. */
export function withByteOrderOf(head: Uint8Array, encoding: EncodingName): EncodingName {
  return impliesBom(encoding) && startsWithBom(head, `${encoding}be`)
    ? `${encoding}be`
    : withByteOrder(encoding);
}
