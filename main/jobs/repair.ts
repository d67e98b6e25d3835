import type { ByteSource } from '@app/bytes/source';
import {
  diagnoseText,
  forceRepair,
  garble as garbleText,
  type Diagnosis,
  type Repair,
} from '@app/diagnose/garbled-text/choose-repair';
import type { Params } from '@app/contract/protocol';

export function diagnose(source: ByteSource, { encoding }: Params<'repair.diagnose'>): Promise<Diagnosis> {
  return diagnoseText(source, encoding);
}

export function force(source: ByteSource, { encoding, chain }: Params<'repair.force'>): Promise<Repair> {
  return forceRepair(source, encoding, chain);
}

export async function garble(_: ByteSource, { text, chain }: Params<'repair.garble'>): Promise<string> {
  return garbleText(text, chain);
}
