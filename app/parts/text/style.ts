import { isUtf8 } from 'node:buffer';
import type { Chunks } from '../../bytes/chunks';

/** Bytes held as a string, a character each. Text among them is UTF-8. */
export type Raw = string;

/** How a document spells a value. */
export interface Style {
  /** `pattern` is global, and `read` gives the bytes that one match stands for. */
  escapes?: { pattern: RegExp; read(escape: Raw): Raw };
  /**
   * Spells `text` to stand where `was` stood, or gives null if the syntax cannot hold it there.
   * A value without this is never changed.
   */
  write?(text: string, was: Raw): string | null;
  /** An encoding of the whole value that the format itself declares, such as a mail's base64. */
  layer?: { name: string; decode(bytes: Chunks): Chunks };
  /** Its bytes are not text in the document's encoding. */
  isBinary?: boolean;
}

const HIGH_BYTE = /[^\0-\x7f]/;

export const isAsciiText = (text: string): boolean => !HIGH_BYTE.test(text);

export const toRaw = (text: string): Raw => (isAsciiText(text) ? text : Buffer.from(text).toString('latin1'));

export const fromRaw = (raw: Raw): string => (isAsciiText(raw) ? raw : Buffer.from(raw, 'latin1').toString());

export const isUtf8Raw = (raw: Raw): boolean => isAsciiText(raw) || isUtf8(Buffer.from(raw, 'latin1'));

/** Half a surrogate pair keeps its number, as three bytes that no one takes for UTF-8. */
function rawOfUnit(unit: number): Raw {
  if (unit < 0x80) return String.fromCharCode(unit);
  if (unit < 0x800) return String.fromCharCode(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
  return String.fromCharCode(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
}

export function rawOfUnits(units: string): Raw {
  const rawOf = (each: string): Raw => (each.length > 1 ? toRaw(each) : rawOfUnit(each.charCodeAt(0)));
  return Array.from(units, rawOf).join('');
}

export function unescaped(raw: Raw, { escapes }: Style): Raw {
  if (!escapes) return raw;
  // Several times faster than `replace` with a function, on the short values that most are.
  const { pattern, read } = escapes;
  let [content, from] = ['', (pattern.lastIndex = 0)];
  for (let found; (found = pattern.exec(raw)); from = pattern.lastIndex)
    content += raw.slice(from, found.index) + read(found[0]);
  return content + raw.slice(from);
}

/** For a place without escapes, where any ASCII sign may be syntax: none may come or go. */
export const VERBATIM: Style = {
  write(text, was) {
    const signsOf = (spelling: string): string => spelling.replace(/[\w \x80-\uffff]+/g, '');
    return signsOf(text) === signsOf(was) ? text : null;
  },
};

/** `"it""s"` */
export function doubling(quote: string): Style {
  return {
    escapes: { pattern: new RegExp(quote + quote, 'g'), read: () => quote },
    write: (text) => text.replaceAll(quote, quote + quote),
  };
}

/** `\u00e9` for each unit outside ASCII, if `was` had only ASCII, and with its letter case. */
export function withUnitEscapes(text: string, was: Raw): string {
  if (!isAsciiText(was)) return text;
  const isUpper = /\\u\d{0,3}[A-F]/.test(was);
  return text.replace(/[^\0-\x7f]/g, (unit) => {
    const digits = unit.charCodeAt(0).toString(16).padStart(4, '0');
    return `\\u${isUpper ? digits.toUpperCase() : digits}`;
  });
}

const LETTERS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** The escapes of JSON, which YAML, TOML and Java's properties share. */
export const JSON_STRING: Style = {
  escapes: {
    pattern: /\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\["\\/bfnrt]/g,
    read(escape) {
      if (escape.length === 2) return LETTERS[escape[1]!] ?? escape[1]!;
      return escape.length === 6
        ? rawOfUnit(parseInt(escape.slice(2), 16))
        : toRaw(JSON.parse(`"${escape}"`) as string);
    },
  },
  write: (text, was) => withUnitEscapes(JSON.stringify(text).slice(1, -1), was),
};
