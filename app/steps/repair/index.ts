import type { StepLoaders } from '../step-runner';
import type { REPAIR_STEPS } from './catalogue';

export const REPAIR_LOADERS: StepLoaders<typeof REPAIR_STEPS> = {};
