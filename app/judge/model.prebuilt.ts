// The build stores these as bytes: see build/prebuilt-plugin.ts.
import { Buffer } from 'node:buffer';
import * as stored from './model.generated';

const bytesOf = (base64: string): Uint8Array => new Uint8Array(Buffer.from(base64, 'base64'));

export const MODEL = {
  priors: () => bytesOf(stored.priors),
  escapes: () => bytesOf(stored.escapes),
  letterCosts: () => bytesOf(stored.letterCosts),
  buckets: () => new Uint32Array(bytesOf(stored.buckets).buffer),
  entries: () => bytesOf(stored.entries),
};
