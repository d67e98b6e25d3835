import type { ByteSource } from '@app/bytes/source';
import { diagnoseAnyText } from '@app/diagnose/documents/document-repair';
import { garble as garbleText, type Diagnosis, type Repair } from '@app/diagnose/garbled-text/choose-repair';
import { surveyText } from '@app/diagnose/garbled-text/surveyed-text';
import type { Params } from '@app/contract/protocol';

export async function diagnose(
  source: ByteSource,
  { encoding }: Params<'repair.diagnose'>,
): Promise<Diagnosis> {
  return diagnoseAnyText(await surveyText(source, encoding), null);
}

export async function force(
  source: ByteSource,
  { encoding, chain }: Params<'repair.force'>,
): Promise<Repair> {
  return (await diagnoseAnyText(await surveyText(source, encoding), chain)).best!;
}

export async function garble(_: ByteSource, { text, chain }: Params<'repair.garble'>): Promise<string> {
  return garbleText(text, chain);
}
