import { FORMAT_NAMES, FORMATS } from '../../formats/export-catalogue';
import type { StepInfo } from '../step-info';

const COMMON = { group: 'Base64 and escapes', input: 'bytes', output: 'bytes', parameters: [] } as const;

const PERCENT_STYLE = {
  name: 'style',
  label: 'Style',
  kind: 'choice',
  choices: ['url', 'form'],
  default: 'url',
} as const;

const ALPHABET = {
  name: 'alphabet',
  kind: 'choice',
  choices: ['standard', 'url'],
  default: 'standard',
} as const;

const ON_CUT = {
  name: 'onCut',
  label: 'If cut short',
  kind: 'choice',
  choices: ['fail', 'salvage'],
  default: 'fail',
} as const;

function toJson(format: string): StepInfo {
  return { ...COMMON, output: 'text', label: `From ${format}`, summary: `Show ${format} data as JSON` };
}

export const TRANSFER_STEPS = {
  'to-base64': {
    ...COMMON,
    label: 'To base64',
    summary: 'Write base64; url is the URL-safe alphabet, unpadded',
    parameters: [{ ...ALPHABET, label: 'Alphabet' }],
    inverse: (args) => ({ name: 'from-base64', args }),
  },
  'from-base64': {
    ...COMMON,
    label: 'From base64',
    summary: 'Read base64 of any kind, a data URI or PEM',
    parameters: [{ ...ALPHABET, label: 'Alphabet when reversed' }],
    inverse: (args) => ({ name: 'to-base64', args }),
  },
  'to-base32': {
    ...COMMON,
    label: 'To base32',
    summary: 'Write base32, in capitals and padded',
    inverse: () => ({ name: 'from-base32' }),
  },
  'from-base32': {
    ...COMMON,
    label: 'From base32',
    summary: 'Read base32 in either case, padded or not',
    inverse: () => ({ name: 'to-base32' }),
  },
  'to-base58': {
    ...COMMON,
    label: 'To base58',
    summary: "Write base58, in Bitcoin's alphabet",
    inverse: () => ({ name: 'from-base58' }),
  },
  'from-base58': {
    ...COMMON,
    label: 'From base58',
    summary: "Read base58, in Bitcoin's alphabet",
    inverse: () => ({ name: 'to-base58' }),
  },
  'to-ascii85': {
    ...COMMON,
    label: 'To ascii85',
    summary: 'Write ascii85 between <~ and ~>',
    inverse: () => ({ name: 'from-ascii85' }),
  },
  'from-ascii85': {
    ...COMMON,
    label: 'From ascii85',
    summary: 'Read ascii85, with or without <~ and ~>',
    inverse: () => ({ name: 'to-ascii85' }),
  },
  'to-uuencode': {
    ...COMMON,
    label: 'To uuencode',
    summary: 'Write uuencoded lines between begin and end',
    inverse: () => ({ name: 'from-uuencode' }),
  },
  'from-uuencode': {
    ...COMMON,
    label: 'From uuencode',
    summary: 'Read uuencoded lines',
    inverse: () => ({ name: 'to-uuencode' }),
  },
  'to-hex': {
    ...COMMON,
    label: 'To hex',
    summary: 'Write two hex digits for each byte',
    inverse: () => ({ name: 'from-hex' }),
  },
  'from-hex': {
    ...COMMON,
    label: 'From hex',
    summary: 'Read hex with any usual separator or prefix',
    inverse: () => ({ name: 'to-hex' }),
  },
  'to-percent': {
    ...COMMON,
    label: 'To percent-encoding',
    summary: 'Escape for a URL; form writes a space as +',
    parameters: [PERCENT_STYLE],
    inverse: (args) => ({ name: 'from-percent', args }),
  },
  'from-percent': {
    ...COMMON,
    label: 'From percent-encoding',
    summary: 'Read %XX escapes; form reads + as a space',
    parameters: [PERCENT_STYLE],
    inverse: (args) => ({ name: 'to-percent', args }),
  },
  'to-qp': {
    ...COMMON,
    label: 'To quoted-printable',
    summary: 'Escape for the body of a mail',
    inverse: () => ({ name: 'from-qp' }),
  },
  'from-qp': {
    ...COMMON,
    label: 'From quoted-printable',
    summary: 'Read =XX escapes and soft line breaks',
    inverse: () => ({ name: 'to-qp' }),
  },
  'to-literal': {
    ...COMMON,
    label: 'To a literal',
    summary: 'Write the bytes in an export format',
    parameters: [
      { name: 'format', label: 'Format', kind: 'choice', choices: FORMAT_NAMES },
      { name: 'wrap', label: 'Line width', kind: 'number', default: '' },
    ],
    inverse: ({ format }) => ({ name: 'from-literal', args: { format: format! } }),
  },
  'from-literal': {
    ...COMMON,
    label: 'From a literal',
    summary: 'Read bytes copied from code, SQL, a dump or a debugger',
    parameters: [
      {
        name: 'format',
        label: 'Format',
        kind: 'choice',
        choices: ['auto', ...FORMAT_NAMES, 'decimal', 'octal', 'base32'],
        default: 'auto',
      },
      ON_CUT,
    ],
    inverse: ({ format }) => (format! in FORMATS ? { name: 'to-literal', args: { format: format! } } : null),
  },
  'from-output': {
    ...COMMON,
    label: "From a tool's output",
    summary: 'Take prompts, headers, borders and row counts off one value',
  },
  unchunk: {
    ...COMMON,
    label: 'Join HTTP chunks',
    summary: 'Read a body sent with Transfer-Encoding: chunked',
    parameters: [ON_CUT],
  },
  'from-msgpack': toJson('MessagePack'),
  'from-cbor': toJson('CBOR'),
  'from-bson': toJson('BSON'),
  'from-protobuf': toJson('Protocol Buffers'),
  'from-der': toJson('ASN.1 DER'),
} as const satisfies Record<string, StepInfo>;
