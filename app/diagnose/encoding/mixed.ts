import { labelOf } from '../../encodings/catalogue';
import { findMixedLines } from '../../encodings/mixed/mixed-lines';
import { makeStep } from '../../steps/recipe';
import { SURE, type ExaminedText, type Explanation, type Fix } from '../explanation';
import { runsThrough } from '../stream-through';
import { verdictAfter } from '../verdict';

/** UTF-8 and a code page in one text. */
export async function mixedEncodings({
  source,
  scan,
  verdict,
  listFrom,
}: ExaminedText): Promise<Explanation | null> {
  const { legacy, confidence } = scan.mixture!;
  const lines = await findMixedLines(source, scan.encoding, legacy, listFrom);
  if (!lines) return null;
  const { description, ...where } = lines;
  const recipeWith = (onError: string): Fix['recipe'] => [
    makeStep('decode-mixed', { encoding: legacy, onError, unit: 'fields' }),
    makeStep('encode', { encoding: 'utf-8', bom: verdict.bom ? 'add-bom' : 'auto-bom' }),
  ];
  const isWhole = await runsThrough(recipeWith('fail'), source);
  // The UTF-8 in it may have led the detector to another code page, and the scan with it.
  const isMisled = scan.encoding !== 'utf-8' && scan.encoding !== legacy;
  const doubt = confidence < SURE ? ` That the code page is ${labelOf(legacy)} is a guess.` : '';
  const fix: Fix = isWhole
    ? { recipe: recipeWith('fail'), label: 'Make it all UTF-8', safety: doubt ? 'guess' : 'exact' }
    : {
        recipe: recipeWith('replace'),
        label: 'Make it all UTF-8, with \ufffd for invalid bytes',
        safety: 'lossy',
      };
  return {
    kind: 'mixed-encodings',
    ...where,
    message: `${description}, as when two programs write to one file.${doubt}`,
    fix,
    isDamage: !isWhole,
    cause: isMisled
      ? { confidence, accountsFor: 'everything', verdict: await verdictAfter(fix.recipe, source, legacy) }
      : { confidence },
  };
}
