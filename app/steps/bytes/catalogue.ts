import { HASH_NAMES } from '../../hashes/catalogue';
import type { StepInfo } from '../step-info';

const COMMON = { group: 'Bytes', input: 'bytes', output: 'bytes' } as const;
const OFFSET = { name: 'offset', label: 'Offset', kind: 'number' } as const;
const HEX = { name: 'hex', label: 'Bytes (hex)', kind: 'text', mayBeEmpty: false } as const;

export const BYTE_STEPS = {
  slice: {
    ...COMMON,
    label: 'Slice',
    summary: 'Keep a range of the bytes',
    parameters: [OFFSET, { name: 'length', label: 'Length', kind: 'number', default: '' }],
  },
  put: {
    ...COMMON,
    label: 'Overwrite bytes',
    summary: 'Write bytes, given in hex, over those at an offset',
    parameters: [OFFSET, HEX],
  },
  insert: {
    ...COMMON,
    label: 'Insert bytes',
    summary: 'Insert bytes, given in hex, before those at an offset',
    parameters: [OFFSET, HEX],
  },
  delete: {
    ...COMMON,
    label: 'Delete bytes',
    summary: 'Remove a range of the bytes',
    parameters: [OFFSET, { name: 'length', label: 'Length', kind: 'number' }],
  },
  'replace-bytes': {
    ...COMMON,
    label: 'Replace bytes',
    summary: 'Replace some bytes, given in hex, with others wherever they occur',
    parameters: [
      { name: 'from', label: 'Find (hex)', kind: 'text', mayBeEmpty: false },
      { name: 'to', label: 'Replace with (hex)', kind: 'text', mayBeEmpty: true },
    ],
  },
  hash: {
    ...COMMON,
    label: 'Hash',
    summary: 'The digest as raw bytes; add to-hex to read it',
    parameters: [{ name: 'algorithm', label: 'Algorithm', kind: 'choice', choices: HASH_NAMES }],
  },
} as const satisfies Record<string, StepInfo>;
