import type { StepLoaders } from '../step-runner';
import type { BYTE_STEPS } from './catalogue';

export const BYTE_LOADERS: StepLoaders<typeof BYTE_STEPS> = {
  slice: async () => (await import('./slice')).slice,
  'replace-bytes': async () => (await import('./replace-bytes')).replaceBytes,
  hash: async () => (await import('./hash')).hash,
};
