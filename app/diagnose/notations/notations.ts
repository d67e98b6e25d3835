import type { NotationName } from '../../characters/notations/signs';
import type { StepName } from '../../steps/catalogue';
import type { StepArguments } from '../../steps/step-info';

interface Notation {
  step: StepName;
  args?: StepArguments;
  /** `The text has 3 …` */
  noun: [singular: string, plural?: string];
  /** Who writes it. */
  origin: string;
}

export const NOTATIONS: Record<NotationName, Notation> = {
  surrogate: {
    step: 'from-surrogate-escapes',
    noun: ['character in surrogate escapes', 'characters in surrogate escapes'],
    origin: 'Python writes them for bytes that it could not decode',
  },
  hex: {
    step: 'from-hex-escapes',
    noun: ['character in \\x escapes', 'characters in \\x escapes'],
    origin: 'Logs and error messages show bytes that way',
  },
  octal: {
    step: 'from-octal-escapes',
    noun: ['character in octal escapes', 'characters in octal escapes'],
    origin: 'git and ls print the bytes of file names that way',
  },
  unicode: {
    step: 'from-unicode-escapes',
    noun: ['\\u escape'],
    origin: 'They come from JSON or source code that was not parsed',
  },
  rtf: {
    step: 'from-rtf-escapes',
    noun: ['RTF escape'],
    origin: 'They are left when text is cut out of an RTF document',
  },
  'percent-u': {
    step: 'from-percent-u',
    noun: ['%u escape'],
    origin: "JavaScript's escape() writes them",
  },
  url: {
    step: 'from-url-escapes',
    noun: ['character in percent escapes', 'characters in percent escapes'],
    origin: 'URLs are sent that way',
  },
  entities: {
    step: 'from-entities',
    args: { rules: 'strict' },
    noun: ['HTML entity', 'HTML entities'],
    origin: 'They are left when text is escaped for a web page and shown elsewhere',
  },
  angle: {
    step: 'from-angle-escapes',
    noun: ['<U+…> escape'],
    origin: 'R and less print them for characters that they cannot show',
  },
  excel: {
    step: 'from-excel-escapes',
    noun: ['Excel escape'],
    origin: 'Excel and SharePoint write them for characters that their XML cannot hold',
  },
  imap: {
    step: 'from-imap-utf7',
    noun: ["run of IMAP's UTF-7", "runs of IMAP's UTF-7"],
    origin: 'Mail servers name folders that way',
  },
  punycode: {
    step: 'from-punycode',
    noun: ['name in punycode', 'names in punycode'],
    origin: 'DNS knows international hosts by such names',
  },
};
