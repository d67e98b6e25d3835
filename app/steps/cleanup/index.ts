import type { StepLoaders } from '../step-runner';
import type { CLEANUP_STEPS } from './catalogue';

export const CLEANUP_LOADERS: StepLoaders<typeof CLEANUP_STEPS> = {
  'decode-mixed': async () => (await import('./decode-mixed')).decodeMixed,
  'remove-invisible': async () => (await import('./remove-invisible')).removeInvisible,
  'decode-appended': async () => (await import('./decode-appended')).decodeAppended,
  declare: async () => (await import('./declare')).declare,
  'remove-xml-controls': async () => (await import('./change-lines')).removeXmlControls,
  'replace-lookalikes': async () => (await import('./change-lines')).replaceLookalikes,
  'plain-punctuation': async () => (await import('./change-lines')).plainPunctuation,
  'reverse-hebrew': async () => (await import('./change-lines')).reverseHebrew,
};
