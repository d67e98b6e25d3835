import { hex } from '@app/numbers';

const C0_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );

const NAMES: Record<number, string> = {
  0x7f: 'DEL',
  0xa0: 'NBSP',
  0xad: 'SHY',
  0x61c: 'ALM',
  0x200b: 'ZWSP',
  0x200c: 'ZWNJ',
  0x200d: 'ZWJ',
  0x200e: 'LRM',
  0x200f: 'RLM',
  0x2028: 'LS',
  0x2029: 'PS',
  0x202a: 'LRE',
  0x202b: 'RLE',
  0x202c: 'PDF',
  0x202d: 'LRO',
  0x202e: 'RLO',
  0x202f: 'NNBSP',
  0x2060: 'WJ',
  0x2066: 'LRI',
  0x2067: 'RLI',
  0x2068: 'FSI',
  0x2069: 'PDI',
  0xfe0e: 'VS15',
  0xfe0f: 'VS16',
  0xfeff: 'BOM',
};

const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}\u2000-\u200a]/u;

/** A short name for a character that would show as nothing, or as a space that is none. Null for any other. */
export function invisibleName(codePoint: number): string | null {
  if (codePoint >= 0x20 && codePoint < 0x7f) return null;
  const name = C0_NAMES[codePoint] ?? NAMES[codePoint];
  return name ?? (INVISIBLE.test(String.fromCodePoint(codePoint)) ? hex(codePoint, 2) : null);
}

/** Puts a dotted circle under a combining mark that stands alone. */
export function withBase(text: string): string {
  return /^\p{M}/u.test(text) ? `◌${text}` : text;
}
