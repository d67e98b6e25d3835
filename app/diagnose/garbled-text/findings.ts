import type { ByteSource } from '../../bytes/source';
import type { Finding } from '../finding';
import type { Verdict } from '../inspect-verdict';
import { findDamagedBinary } from '../damaged-binary';
import { findLostCharacters } from './lost-characters';
import { subjectOf } from './surveyed-text';

/** `damaged-binary`, `mojibake` and `lost-characters`. Plain ASCII never loads the judge's models. */
export async function repairFindings(
  source: ByteSource,
  { encoding }: Verdict,
  listFrom: number,
): Promise<Finding[]> {
  const damaged = await findDamagedBinary(source, listFrom);
  if (damaged || encoding === null) return damaged ? [damaged] : [];
  const subject = await subjectOf(source, encoding);
  const findings = [await findLostCharacters(subject, listFrom)];
  if (subject.survey.lines.length > 0 || subject.cesu8) {
    const [{ diagnose }, { mojibakeFinding }] = await Promise.all([
      import('./choose-repair'),
      import('./mojibake-finding'),
    ]);
    const { best } = await diagnose(subject);
    if (best) findings.unshift(await mojibakeFinding(subject, best, listFrom));
  }
  return findings.filter((finding) => finding !== null);
}
