import { sliceChunks } from '../../bytes/chunks';
import type { StepRunner } from '../step-runner';

export const slice: StepRunner<{ offset: string; length: string }> = {
  run: (input, { offset, length }) =>
    sliceChunks(input, Number(offset), length === '' ? undefined : Number(length)),
};
