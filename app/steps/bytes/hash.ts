import type { HashName } from '../../hashes/catalogue';
import { hashChunks } from '../../hashes/hash';
import type { StepRunner } from '../step-runner';

export const hash: StepRunner<{ algorithm: HashName }> = {
  async *run(input, { algorithm }) {
    for (const { bytes } of await hashChunks(input, [algorithm])) yield bytes;
  },
};
