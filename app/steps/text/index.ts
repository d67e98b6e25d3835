import type { StepLoaders } from '../step-runner';
import type { TEXT_STEPS } from './catalogue';

export const TEXT_LOADERS: StepLoaders<typeof TEXT_STEPS> = {
  decode: async () => (await import('./encodings')).decode,
  encode: async () => (await import('./encodings')).encode,
};
