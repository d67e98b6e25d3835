import { collect } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { unwrapWhole } from '@app/diagnose/unwrap';

/** What `hexplain unwrap` finds, and the bytes that it would write. */
export async function unwrap(data, options = {}) {
  const { result, output } = await unwrapWhole(memorySource(Buffer.from(data)), options);
  const bytes = result.obstacle ? null : Buffer.from(await collect(output));
  return { ...result, bytes };
}
