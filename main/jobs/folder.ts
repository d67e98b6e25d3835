import type { ByteSource } from '@app/bytes/source';
import { check } from '@app/diagnose/check';
import { summaryOf, type FileSummary } from '@app/diagnose/folder-summary';

export async function summarise(source: ByteSource, name: string): Promise<FileSummary> {
  return summaryOf(await check(source, { name }));
}
