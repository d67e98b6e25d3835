import { readOutput, sampleFrame } from '../../formats/parse/output';
import { readSpelling } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';

export const fromOutput: StepRunner = {
  run: (input, _, { note }) =>
    readSpelling(input, ({ from }) =>
      readOutput(
        from(0),
        (message) => note({ kind: 'info', message }),
        (value) => value,
      ),
    ),

  hint: (sample) => (sampleFrame(sample) ? 'possible' : null),
};
