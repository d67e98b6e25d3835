import type { StepLoaders } from '../step-runner';
import type { BYTE_STEPS } from './catalogue';

export const BYTE_LOADERS: StepLoaders<typeof BYTE_STEPS> = {
  slice: async () => (await import('./slice')).slice,
  put: async () => (await import('./splice')).put,
  insert: async () => (await import('./splice')).insert,
  delete: async () => (await import('./splice')).remove,
  'replace-bytes': async () => (await import('./replace-bytes')).replaceBytes,
  hash: async () => (await import('./hash')).hash,
};
