import { FAULT_POLICIES } from '../../encodings/faults';
import type { Parameter, StepInfo } from '../step-info';

const ENCODING: Parameter = { name: 'encoding', label: 'Encoding', kind: 'encoding' };

const onError = (label: string): Parameter => ({
  name: 'onError',
  label,
  kind: 'choice',
  choices: FAULT_POLICIES,
  default: 'fail',
});

const TEXT_TO_TEXT = { group: 'Text', input: 'text', output: 'text', parameters: [] } as const;

const OF_CHARACTERS = { ...TEXT_TO_TEXT, group: 'Base64 and escapes' } as const;
const OF_BYTES = { ...OF_CHARACTERS, parameters: [{ ...ENCODING, default: 'utf-8' }] } as const;

export const TEXT_STEPS = {
  decode: {
    label: 'Decode text',
    summary: 'Read bytes as text in an encoding',
    group: 'Text',
    input: 'bytes',
    output: 'text',
    parameters: [
      ENCODING,
      onError('Invalid bytes'),
      { name: 'bom', label: 'BOM', kind: 'choice', choices: ['drop-bom', 'keep-bom'], default: 'drop-bom' },
    ],
    inverse: ({ encoding }) => ({ name: 'encode', args: { encoding: encoding! } }),
    fallback: { label: 'Replace invalid bytes with �', args: { onError: 'replace' } },
  },
  encode: {
    label: 'Encode text',
    summary: 'Write text as bytes in an encoding',
    group: 'Text',
    input: 'text',
    output: 'bytes',
    parameters: [
      ENCODING,
      onError('Characters it lacks'),
      { name: 'bom', label: 'BOM', kind: 'choice', choices: ['auto-bom', 'add-bom'], default: 'auto-bom' },
    ],
    inverse: ({ encoding }) => ({ name: 'decode', args: { encoding: encoding! } }),
    fallback: { label: 'Replace missing characters with ?', args: { onError: 'replace' } },
  },
  replace: {
    ...TEXT_TO_TEXT,
    label: 'Replace',
    summary: 'Replace one text with another wherever it occurs',
    parameters: [
      { name: 'from', label: 'Find', kind: 'text', mayBeEmpty: false },
      { name: 'to', label: 'Replace with', kind: 'text', mayBeEmpty: true },
    ],
  },
  'line-ends': {
    ...TEXT_TO_TEXT,
    label: 'Change line ends',
    summary: 'Give every LF, CRLF and CR the same form',
    parameters: [{ name: 'style', label: 'Line ends', kind: 'choice', choices: ['lf', 'crlf'] }],
  },
  normalize: {
    ...TEXT_TO_TEXT,
    label: 'Normalize',
    summary: 'Join accents to their letters (nfc), or part them (nfd)',
    parameters: [{ name: 'form', label: 'Form', kind: 'choice', choices: ['nfc', 'nfd'] }],
  },
  'to-entities': {
    ...TEXT_TO_TEXT,
    label: 'To HTML entities',
    summary: 'Escape markup and all that is not ASCII',
    inverse: () => ({ name: 'from-entities' }),
  },
  'from-entities': {
    ...TEXT_TO_TEXT,
    label: 'From HTML entities',
    summary: 'Read named and numeric HTML entities',
    parameters: [
      { name: 'rules', label: 'Rules', kind: 'choice', choices: ['html', 'strict'], default: 'html' },
    ],
    inverse: () => ({ name: 'to-entities' }),
  },
  'from-unicode-escapes': {
    ...OF_CHARACTERS,
    label: 'From \\u escapes',
    summary: 'Read \\u00e9 in running text',
  },
  'from-hex-escapes': { ...OF_BYTES, label: 'From \\x escapes', summary: 'Read \\xc3\\xa9 in running text' },
  'from-octal-escapes': {
    ...OF_BYTES,
    label: 'From octal escapes',
    summary: 'Read \\303\\251, as git and ls print it',
  },
  'from-surrogate-escapes': {
    ...OF_BYTES,
    label: 'From surrogate escapes',
    summary: 'Read \\udcc3\\udca9, as Python prints it',
  },
  'from-url-escapes': {
    ...OF_BYTES,
    label: 'From escapes in URLs',
    summary: 'Read %C3%A9, and keep what parts a URL',
  },
  'from-percent-u': {
    ...OF_CHARACTERS,
    label: 'From %u escapes',
    summary: 'Read %u00E9, as JavaScript’s escape writes it',
  },
  'from-angle-escapes': {
    ...OF_CHARACTERS,
    label: 'From <U+…> escapes',
    summary: 'Read <U+00E9>, as R and less print it',
  },
  'from-excel-escapes': { ...OF_CHARACTERS, label: 'From Excel escapes', summary: 'Read _x000D_' },
  'from-rtf-escapes': {
    ...OF_CHARACTERS,
    label: 'From RTF escapes',
    summary: "Read \\'e9 and \\u233?",
    parameters: [{ ...ENCODING, default: 'windows-1252' }],
  },
  'from-imap-utf7': {
    ...OF_CHARACTERS,
    label: 'From IMAP’s UTF-7',
    summary: 'Read &AOk- in the names of mail folders',
  },
  'from-punycode': { ...OF_CHARACTERS, label: 'From punycode', summary: 'Read xn-- in the names of hosts' },
  'to-mime-header': {
    label: 'To a mail or HTTP header',
    summary: 'Write RFC 2047 words or an RFC 2231 file name',
    group: 'Text',
    input: 'text',
    output: 'bytes',
    parameters: [
      {
        name: 'style',
        label: 'Style',
        kind: 'choice',
        choices: ['b', 'q', 'filename', 'mail-filename'],
        default: 'b',
      },
      { ...ENCODING, default: 'utf-8' },
    ],
    inverse: () => ({ name: 'from-mime-header' }),
  },
  'from-mime-header': {
    label: 'From a mail or HTTP header',
    summary: 'Read RFC 2047 words and RFC 2231 parameters',
    group: 'Text',
    input: 'bytes',
    output: 'text',
    parameters: [],
    inverse: () => ({ name: 'to-mime-header' }),
  },
} as const satisfies Record<string, StepInfo>;
