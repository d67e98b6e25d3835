/** The code that a dump's text column shows its bytes in. */
export type TextCode = 'ascii' | 'ebcdic';

/** Spaces, the bars between columns, and what tools show for a byte that they cannot print. */
const SAYS_NOTHING = /[^!-~]|[.?_|]/g;
/** Such as the signs of `>text<`, on both sides together. */
const LONGEST_FRAME = 4;
/** From 0x80 on, 16 codes to a row. Only letters and digits are the same in every EBCDIC code page. */
const EBCDIC_ROWS = [
  '.abcdefghi',
  '.jklmnopqr',
  '..stuvwxyz',
  '',
  '.ABCDEFGHI',
  '.JKLMNOPQR',
  '..STUVWXYZ',
  '0123456789',
];

/** With a dot for what cannot be printed. */
export function shownAs(bytes: readonly number[], code: TextCode): string {
  let text = '';
  for (const byte of bytes) {
    if (code === 'ebcdic') text += EBCDIC_ROWS[(byte >> 4) - 8]?.[byte & 15] ?? '.';
    else text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
  }
  return text;
}

/** One dot for each character outside ASCII, and no spaces, which pasting changes. */
const squeezed = (text: string): string =>
  text.replace(/[\xc2-\xf4][\x80-\xbf]+|[^\0-~]/g, '.').replace(/\s/g, '');

export interface Agreement {
  /** How many characters bear the bytes out. */
  confirmed: number;
  /** Whether every byte is in its place too, the unprintable ones included. */
  isExact: boolean;
}

/** How well a row's text column agrees with its bytes. Null if it does not. */
export function compareText(text: string, bytes: readonly number[], code: TextCode): Agreement | null {
  const shown = squeezed(code === 'ebcdic' ? text.replace(/[^\w\s]/g, '.') : text);
  const expected = shownAs(bytes, code).replaceAll(' ', '');
  const telling = expected.replace(SAYS_NOTHING, '');
  const found = shown.replace(SAYS_NOTHING, '');
  const at = found.indexOf(telling);
  const frame = found.slice(0, at) + found.slice(at + telling.length);
  if (at < 0 || /\w/.test(frame) || frame.length > LONGEST_FRAME) return null;
  // More characters than bytes: some bytes are missing from the row.
  if (shown.replaceAll('|', '').length - frame.length > bytes.length) return null;
  return { confirmed: telling.length, isExact: shown.includes(expected) };
}
