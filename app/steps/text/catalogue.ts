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
    inverse: () => ({ name: 'to-entities' }),
  },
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
