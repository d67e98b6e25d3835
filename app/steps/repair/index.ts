import type { StepLoaders } from '../step-runner';
import type { REPAIR_STEPS } from './catalogue';

export const REPAIR_LOADERS: StepLoaders<typeof REPAIR_STEPS> = {
  'repair-parts': async () => (await import('./lines')).repairParts,
  'repair-lines': async () => (await import('./lines')).repairLines,
  'from-cesu-8': async () => (await import('./cesu-8')).fromCesu8Step,
};
