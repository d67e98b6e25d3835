import { FAULT_POLICIES } from '../../encodings/faults';
import type { StepInfo } from '../step-info';

const DECODING = { group: 'Clean up', input: 'bytes', output: 'text' } as const;
const TEXT_TO_TEXT = { group: 'Clean up', input: 'text', output: 'text', parameters: [] } as const;

export const CLEANUP_STEPS = {
  'decode-mixed': {
    ...DECODING,
    label: 'Decode mixed lines',
    summary: 'Read each line, or each field, as UTF-8 where it is that, and otherwise in another encoding',
    parameters: [
      { name: 'encoding', label: 'Other encoding', kind: 'encoding' },
      { name: 'onError', label: 'Invalid bytes', kind: 'choice', choices: FAULT_POLICIES, default: 'fail' },
      { name: 'unit', label: 'Decide by', kind: 'choice', choices: ['lines', 'fields'], default: 'lines' },
    ],
    fallback: { label: 'Replace invalid bytes with �', args: { onError: 'replace' } },
  },
  'decode-appended': {
    ...DECODING,
    label: 'Decode UTF-16 beside 8-bit text',
    summary: 'Read a file in which UTF-16 and 8-bit text follow each other',
    parameters: [
      { name: 'wide', label: 'UTF-16 lines', kind: 'encoding', default: 'utf-16le' },
      { name: 'narrow', label: 'Other lines', kind: 'encoding', default: 'utf-8' },
    ],
  },
  declare: {
    ...TEXT_TO_TEXT,
    label: 'Declare an encoding',
    summary: 'Change the encoding that an XML declaration or an HTML meta tag names',
    parameters: [{ name: 'encoding', label: 'Encoding', kind: 'encoding' }],
  },
  'remove-invisible': {
    ...TEXT_TO_TEXT,
    label: 'Remove invisible characters',
    summary: 'Remove zero-width characters, bidirectional controls, BOMs and stray control characters',
  },
  'remove-xml-controls': {
    ...TEXT_TO_TEXT,
    label: 'Remove what XML forbids',
    summary: 'Remove the controls that XML forbids, with a space for those that part words',
  },
  'replace-lookalikes': {
    ...TEXT_TO_TEXT,
    label: 'Replace look-alike letters',
    summary: "Put a word's own letter for a Latin, Cyrillic or Greek one that looks the same",
  },
  'plain-punctuation': {
    ...TEXT_TO_TEXT,
    label: 'Plain punctuation in code',
    summary: 'Put plain spaces, hyphens and quotes for typographic ones in commands and code',
  },
  'reverse-hebrew': {
    ...TEXT_TO_TEXT,
    label: 'Reverse Hebrew',
    summary: 'Put Hebrew that is stored in visual order into reading order',
  },
} as const satisfies Record<string, StepInfo>;
