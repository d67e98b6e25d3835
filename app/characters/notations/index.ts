import type { EncodingName } from '../../encodings/catalogue';
import { hexEscapes, octalEscapes, surrogateEscapes, unicodeEscapes } from './backslash';
import { matchesAt, type Escape, type EscapeFinder } from './escape';
import { angleEscapes, entities, excelEscapes } from './markup';
import { imapEscapes, punycodeLabels } from './names';
import { percentUEscapes, urlEscapes } from './percent';
import { rtfEscapes } from './rtf';
import { SIGNS, type NotationName } from './signs';

const FINDERS: Record<NotationName, EscapeFinder> = {
  surrogate: surrogateEscapes,
  hex: hexEscapes,
  octal: octalEscapes,
  unicode: unicodeEscapes,
  rtf: rtfEscapes,
  'percent-u': percentUEscapes,
  url: urlEscapes,
  entities,
  angle: angleEscapes,
  excel: excelEscapes,
  imap: imapEscapes,
  punycode: punycodeLabels,
};

/** Ordinary text that has the form of an escape. It counts only in a line that has a clearer one. */
const BY_CHANCE: Partial<Record<NotationName, RegExp>> = {
  // obj\x86
  hex: /\\+x86/y,
  // photos\2024
  octal: /\\+\d{4}/y,
  // CORP\u1234. From U+2000 on come dashes, quotes and signs, which do follow a word.
  unicode: /(?<=[A-Za-z])\\+u(?:[13-9]\d{3}|(?!00)\d{6})(?!\\+u)/y,
  // LaTeX's \'ecole, and the escaped quotes of d\'abord and the \'90s
  rtf: /(?:\\'(?:a[b-f]|e[a-f]|[b-df][ae])|(?<![A-Za-z])\\'\d\d)(?!\\'[\da-f]{2})/iy,
  // tile_x0120_y0040
  excel: /_x(?!0009|00[23])\d{4}_(?=[a-z]?\d)/y,
  // Research&Training-plan. The escapes of Latin, Greek and Cyrillic begin with A or B.
  imap: /&(?:[A-Za-z][a-z]{2,}(?:[A-Z][a-z]{2,})?\d*|[C-Z][A-Z]+|\d+)?-/y,
};

/** A finding lists these, and its step decodes them. */
export function escapesIn(line: string, name: NotationName, encoding: EncodingName): Escape[] {
  if (!SIGNS[name].test(line)) return [];
  const escapes = FINDERS[name](line, encoding);
  const byChance = BY_CHANCE[name];
  return byChance && escapes.every(({ start }) => matchesAt(byChance, line, start)) ? [] : escapes;
}
