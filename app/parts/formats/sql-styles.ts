import { hex } from '../../numbers';
import { isAsciiText, rawOfUnits, withUnitEscapes, type Raw, type Style } from '../text/style';

const CONTROLS: Record<string, string> = { b: '\b', n: '\n', r: '\r', t: '\t' };
const IN_MYSQL: Record<string, string> = { ...CONTROLS, '0': '\0', Z: '\x1a', '%': '\\%', _: '\\_' };
const IN_POSTGRES: Record<string, string> = { ...CONTROLS, f: '\f', v: '\v' };

/** Null for a control character, which the dialects spell differently and no repair should make. */
function backslashed(text: string, signs: RegExp): string | null {
  return /[\0-\x1f]/.test(text) ? null : text.replace(signs, '\\$&');
}

export function mysqlString(quote: string): Style {
  return {
    escapes: {
      pattern: new RegExp(`\\\\[^]|${quote}${quote}`, 'g'),
      read: (escape) => IN_MYSQL[escape[1]!] ?? escape[1]!,
    },
    write: (text) => backslashed(text, /['"\\]/g),
  };
}

const POSTGRES_ESCAPE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[dD]\w{3}\\u[dD]\w{3}|u[\da-fA-F]{4}|U00[01][\da-fA-F]{5}|[^])/;

function readPostgres(escape: Raw): Raw {
  const letter = escape[1]!;
  if (/[0-7]/.test(letter)) return String.fromCharCode(parseInt(escape.slice(1), 8) & 0xff);
  if (escape.length === 2) return IN_POSTGRES[letter] ?? letter;
  const codes = escape
    .split(/\\./)
    .slice(1)
    .map((digits) => Math.min(parseInt(digits, 16) || 0, 0x10ffff));
  return letter === 'x' ? String.fromCharCode(...codes) : rawOfUnits(String.fromCodePoint(...codes));
}

function writePostgres(text: string | null, was: Raw): string | null {
  if (text === null || !isAsciiText(was)) return text;
  if (/\\u/i.test(was)) return withUnitEscapes(text, was);
  const spell = (byte: number): string => (was.includes('\\x') ? `\\x${hex(byte)}` : `\\${byte.toString(8)}`);
  return text.replace(/[^\0-\x7f]+/g, (run) => Array.from(Buffer.from(run), spell).join(''));
}

/** `E'…'` */
export const POSTGRES_STRING: Style = {
  escapes: { pattern: new RegExp(`${POSTGRES_ESCAPE.source}|''`, 'g'), read: readPostgres },
  write: (text, was) => writePostgres(backslashed(text, /['\\]/g), was),
};

/** A cell of `COPY … FROM stdin`. */
export const COPIED_CELL: Style = {
  escapes: { pattern: /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^N])/g, read: readPostgres },
  write: (text, was) => writePostgres(backslashed(text, /\\/g), was),
};
