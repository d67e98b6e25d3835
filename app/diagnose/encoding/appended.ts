import { chunksOf } from '../../bytes/chunks';
import { asBuffer } from '../../bytes/views';
import { unitSizeOf } from '../../encodings/catalogue';
import { findAppendedText } from '../../encodings/mixed/appended-text';
import { makeStep } from '../../steps/recipe';
import { SURE, type Examined, type Explanation } from '../explanation';
import { runsThrough } from '../stream-through';
import { verdictAfter } from '../verdict';

/** UTF-16 after 8-bit text, or the other way round. */
export async function appendedText(data: Examined): Promise<Explanation | null> {
  const { source, listFrom } = data;
  const evidence = await placesOfTheOtherKind(data);
  const appended = evidence && (await findAppendedText(source, evidence, listFrom));
  if (!appended) return null;
  const { wide, narrow, startsWide, confidence, description, ...where } = appended;
  const recipe = [makeStep('decode-appended', { wide, narrow })];
  if (!(await runsThrough(recipe, source))) return null;
  const verdict = await verdictAfter(recipe, source, startsWide ? wide : narrow);
  return {
    kind: 'mixed-encodings',
    ...where,
    message: `${description}. This happens when one program appends to another's file, as Windows PowerShell's >> does.`,
    fix: { recipe, label: 'Decode both', safety: confidence < SURE ? 'guess' : 'exact' },
    cause: { confidence, accountsFor: 'everything', verdict },
  };
}

/** Where to look besides the usual sample. Null for 8-bit text without a NUL, which has no UTF-16 in it. */
async function placesOfTheOtherKind({ source, scan }: Examined): Promise<number[] | null> {
  if (!scan) return [];
  if (unitSizeOf(scan.encoding) === 1) {
    const { countsByCodePoint, invisible } = scan.hidden;
    return countsByCodePoint.has(0) ? invisible.earliest.slice(-1).map(({ offset }) => offset) : null;
  }
  let offset = 0;
  for await (const chunk of chunksOf(source)) {
    const lineEnd = asBuffer(chunk).indexOf('\r\n');
    if (lineEnd >= 0) return [offset + lineEnd];
    offset += chunk.length;
  }
  return [];
}
