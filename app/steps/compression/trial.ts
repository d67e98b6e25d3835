import type { ZlibOptions } from 'node:zlib';
import { KIB, MIB } from '../../numbers';
import type { StepRunner } from '../step-runner';

const TRIAL_SIZE = 64 * KIB;
const SHORTEST_STREAM = 3;

/** The hint for a format with no signature, where only trying can tell. `flush` lets a stream be unfinished. */
export function trialHint(
  decompress: (bytes: Uint8Array, options: ZlibOptions) => Buffer,
  flush: number,
): StepRunner['hint'] {
  return ({ bytes, complete }) => {
    if (bytes.length < SHORTEST_STREAM) return null;
    const isWhole = complete && bytes.length <= TRIAL_SIZE;
    const options = { maxOutputLength: MIB, finishFlush: isWhole ? undefined : flush };
    try {
      return decompress(bytes.subarray(0, TRIAL_SIZE), options).length > 0 ? 'possible' : null;
    } catch (error) {
      return error instanceof RangeError ? 'possible' : null;
    }
  };
}
