import type { ByteSource } from '../bytes/source';
import { isFault } from './faults';
import type { Finding } from './finding';
import { explain, inspectionOf, type Inspection, type InspectOptions } from './inspect';

export interface Checked extends Inspection {
  findings: (Finding & { fault: boolean })[];
}

/** `inspect` for one file of many: it lists no places, and tells faults from remarks. */
export async function check(source: ByteSource, options: InspectOptions): Promise<Checked> {
  const explained = await explain(source, { ...options, listFrom: source.size });
  const inspection = inspectionOf(explained);
  const faults = explained.explanations.map(isFault);
  return {
    ...inspection,
    findings: inspection.findings.map((finding, index) => ({ ...finding, fault: faults[index]! })),
  };
}
