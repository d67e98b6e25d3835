import { memorySource, type ByteSource } from '@app/bytes/source';
import type { Inspection, InspectOptions } from '@app/diagnose/inspect';
import { quickVerdict, type Verdict } from '@app/diagnose/verdict';
import type { JobContext } from './contract';

export async function inspect(
  source: ByteSource,
  options: InspectOptions,
  { update }: JobContext<Verdict>,
): Promise<Inspection> {
  update(await quickVerdict(source, options.encoding));
  return (await import('@app/diagnose/inspect')).inspect(source, options);
}

/** Only text in a legacy code page makes the detector load its tables and models. */
export async function prepare(): Promise<void> {
  await quickVerdict(memorySource(Buffer.from('Déjà vu à la crêperie', 'latin1')));
  const { multiByteTable } = await import('@app/encodings/tables/multi-byte');
  for (const encoding of ['shift_jis', 'euc-jp', 'gbk', 'big5', 'euc-kr'] as const) multiByteTable(encoding);
}
