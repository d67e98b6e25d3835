import type { StepLoaders } from '../step-runner';
import type { TEXT_STEPS } from './catalogue';

export const TEXT_LOADERS: StepLoaders<typeof TEXT_STEPS> = {
  decode: async () => (await import('./encodings')).decode,
  encode: async () => (await import('./encodings')).encode,
  replace: async () => (await import('./replace')).replace,
  'line-ends': async () => (await import('./line-ends')).lineEnds,
  normalize: async () => (await import('./normalize')).normalize,
  'to-entities': async () => (await import('./entities')).toEntities,
  'from-entities': async () => (await import('./entities')).fromEntities,
  'to-mime-header': async () => (await import('./mime-header')).toMimeHeader,
  'from-mime-header': async () => (await import('./mime-header')).fromMimeHeader,
};
