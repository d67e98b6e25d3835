import type { StepLoaders } from '../step-runner';
import type { CLEANUP_STEPS } from './catalogue';

export const CLEANUP_LOADERS: StepLoaders<typeof CLEANUP_STEPS> = {};
