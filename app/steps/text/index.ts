import type { NotationName } from '../../characters/notations/signs';
import type { StepLoaders, StepRunner } from '../step-runner';
import type { TEXT_STEPS } from './catalogue';

const notation = (name: NotationName) => async (): Promise<StepRunner> =>
  (await import('./notations')).fromNotation(name);

export const TEXT_LOADERS: StepLoaders<typeof TEXT_STEPS> = {
  decode: async () => (await import('./encodings')).decode,
  encode: async () => (await import('./encodings')).encode,
  replace: async () => (await import('./replace')).replace,
  'line-ends': async () => (await import('./line-ends')).lineEnds,
  normalize: async () => (await import('./normalize')).normalize,
  'to-entities': async () => (await import('./entities')).toEntities,
  'from-entities': async () => (await import('./entities')).fromEntities,
  'from-unicode-escapes': notation('unicode'),
  'from-hex-escapes': notation('hex'),
  'from-octal-escapes': notation('octal'),
  'from-surrogate-escapes': notation('surrogate'),
  'from-url-escapes': notation('url'),
  'from-percent-u': notation('percent-u'),
  'from-angle-escapes': notation('angle'),
  'from-excel-escapes': notation('excel'),
  'from-rtf-escapes': notation('rtf'),
  'from-imap-utf7': notation('imap'),
  'from-punycode': notation('punycode'),
  'to-mime-header': async () => (await import('./mime-header')).toMimeHeader,
  'from-mime-header': async () => (await import('./mime-header')).fromMimeHeader,
};
