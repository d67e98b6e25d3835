import type { Chunks } from '../../bytes/chunks';
import type { EncodingName } from '../catalogue';
import { createCheck, type Changes } from './checks';
import { COMMON_SYSTEMS } from './windows';

export interface RoundTrip extends Changes {
  encoding: EncodingName;
  /** `Japanese Windows`; null for a page that is not a common one. */
  system: string | null;
  survives: boolean;
}

/** Whether the bytes come back the same when a program reads them as text and writes that again. One pass. */
export async function roundTrips(
  chunks: Chunks,
  encodings = Object.keys(COMMON_SYSTEMS) as EncodingName[],
): Promise<RoundTrip[]> {
  const checks = encodings.map(createCheck);
  for await (const chunk of chunks) {
    const byteCounts = countBytes(chunk);
    for (const check of checks) check.write(chunk, byteCounts);
  }
  return encodings.map((encoding, index) => {
    const changes = checks[index]!.end();
    return {
      encoding,
      system: COMMON_SYSTEMS[encoding] ?? null,
      survives: changes.changed === 0,
      ...changes,
    };
  });
}

function countBytes(chunk: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  for (let at = 0; at < chunk.length; at++) counts[chunk[at]!]!++;
  return counts;
}
