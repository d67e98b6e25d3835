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
} as const satisfies Record<string, StepInfo>;
