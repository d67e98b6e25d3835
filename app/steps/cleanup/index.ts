import type { StepLoaders } from '../step-runner';
import type { CLEANUP_STEPS } from './catalogue';

export const CLEANUP_LOADERS: StepLoaders<typeof CLEANUP_STEPS> = {
  'decode-mixed': async () => (await import('./decode-mixed')).decodeMixed,
  'remove-invisible': async () => (await import('./remove-invisible')).removeInvisible,
};
