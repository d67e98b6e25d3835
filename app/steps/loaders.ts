import type { STEPS } from './catalogue';
import { CLEANUP_LOADERS } from './cleanup';
import { REPAIR_LOADERS } from './repair';
import type { StepLoaders } from './step-runner';
import { TEXT_LOADERS } from './text';

export const LOADERS: StepLoaders<typeof STEPS> = {
  ...TEXT_LOADERS,
  ...CLEANUP_LOADERS,
  ...REPAIR_LOADERS,
};
