import { collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { exportSource } from '@app/formats/export';
import type { FormatName } from '@app/formats/export-catalogue';

export async function literalOf(bytes: Uint8Array, format: FormatName, wrap?: number) {
  const planned = await exportSource(memorySource(bytes), { format, wrap });
  return Buffer.from(await collect(planned.chunks())).toString('latin1');
}
