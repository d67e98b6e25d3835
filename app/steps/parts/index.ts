import type { StepLoaders } from '../step-runner';
import type { PART_STEPS } from './catalogue';

export const PART_LOADERS: StepLoaders<typeof PART_STEPS> = {
  part: async () => (await import('./part')).part,
  'repair-values': async () => (await import('./repair-values')).repairValues,
  'pretty-json': async () => (await import('./pretty-json')).prettyJson,
};
