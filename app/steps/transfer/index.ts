import type { StepLoaders } from '../step-runner';
import type { TRANSFER_STEPS } from './catalogue';

export const TRANSFER_LOADERS: StepLoaders<typeof TRANSFER_STEPS> = {
  'to-base64': async () => (await import('./base64')).toBase64,
  'from-base64': async () => (await import('./base64')).fromBase64,
  'to-base32': async () => (await import('./base32')).toBase32,
  'from-base32': async () => (await import('./base32')).fromBase32,
  'to-hex': async () => (await import('./hex')).toHex,
  'from-hex': async () => (await import('./hex')).fromHex,
  'to-percent': async () => (await import('./percent')).toPercent,
  'from-percent': async () => (await import('./percent')).fromPercent,
  'to-qp': async () => (await import('./quoted-printable')).toQuotedPrintable,
  'from-qp': async () => (await import('./quoted-printable')).fromQuotedPrintable,
  'to-literal': async () => (await import('./literal')).toLiteral,
  'from-literal': async () => (await import('./literal')).fromLiteral,
  'from-output': async () => (await import('./output')).fromOutput,
};
