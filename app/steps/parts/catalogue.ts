import type { StepInfo } from '../step-info';

export const PART_STEPS = {
  part: {
    label: 'Take a part',
    summary: 'Keep the content of one value, attachment or member, by the name that parts lists',
    group: 'Bytes',
    input: 'bytes',
    output: 'bytes',
    parameters: [
      { name: 'name', label: 'Name', kind: 'text', mayBeEmpty: false },
      { name: 'offset', label: 'Offset, if several have that name', kind: 'number', default: '' },
    ],
  },
  'repair-values': {
    label: 'Repair garbled values',
    summary: 'Undo the given mistakes in the values of a UTF-8 document, and leave every other byte',
    group: 'Repair',
    input: 'bytes',
    output: 'bytes',
    parameters: [{ name: 'rules', label: 'Rules (column=written:read; …)', kind: 'text', mayBeEmpty: false }],
  },
  'pretty-json': {
    label: 'Indent JSON',
    summary: 'Put each value on a line of its own, and leave numbers and escapes as they are',
    group: 'Text',
    input: 'text',
    output: 'text',
    parameters: [],
  },
} as const satisfies Record<string, StepInfo>;
