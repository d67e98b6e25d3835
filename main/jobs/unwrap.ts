import type { ByteSource } from '@app/bytes/source';
import type { Finding } from '@app/diagnose/finding';
import { findWrapping } from '@app/diagnose/unwrap/findings';

export async function find(source: ByteSource): Promise<Finding | null> {
  const finding = await findWrapping(source, true);
  return finding?.fix ? finding : null;
}
