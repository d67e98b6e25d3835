import { hexEscapes, octalEscapes, surrogateEscapes, unicodeEscapes } from './backslash';
import type { EscapeFinder } from './escape';
import { angleEscapes, entities, excelEscapes } from './markup';
import { imapEscapes, punycodeLabels } from './names';
import { percentUEscapes, urlEscapes } from './percent';
import { rtfEscapes } from './rtf';
import type { NotationName } from './signs';

export const FINDERS: Record<NotationName, EscapeFinder> = {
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
