import type { StepLoaders } from '../step-runner';
import type { PART_STEPS } from './catalogue';

export const PART_LOADERS: StepLoaders<typeof PART_STEPS> = {
  part: async () => (await import('./part')).part,
};
