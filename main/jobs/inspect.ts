import type { ByteSource } from '@app/bytes/source';
import type { Inspection, InspectOptions } from '@app/diagnose/inspect';
import { quickVerdict, type Verdict } from '@app/diagnose/inspect-verdict';
import type { JobContext } from './contract';

export async function inspect(source: ByteSource, options: InspectOptions, { update }: JobContext<Verdict>): Promise<Inspection> {
  update(await quickVerdict(source, options.encoding));
  return (await import('@app/diagnose/inspect')).inspect(source, options);
}
