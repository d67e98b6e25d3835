import { isUnicode } from '../../encodings/catalogue';
import type { Step } from '../../steps/catalogue';
import { formatRecipe, makeStep } from '../../steps/recipe';
import type { Finding } from '../finding';
import type { TextScan } from '.';

export type Fix = Pick<Finding, 'fix' | 'fixLabel'>;

export const NO_FIX: Fix = { fix: null, fixLabel: null };

export function sliceFix(fixLabel: string, offset: number, length?: number): Fix {
  const args = { offset: String(offset), ...(length === undefined ? {} : { length: String(length) }) };
  return { fix: formatRecipe([makeStep('slice', args)]), fixLabel };
}

/**
 * Reads the text, applies `steps`, and writes it in the same encoding with the same BOM. Mixed encodings become UTF-8
 * and faults are replaced on the way, since the text cannot be read otherwise; the label says so.
 */
export function textFix(scan: TextScan, hasBom: boolean, label: string, ...steps: Step[]): Fix {
  const { mixed } = scan;
  const isDamaged = !mixed && (scan.invalid.count > 0 || scan.truncated !== null);
  const encoding = mixed ? 'utf-8' : scan.encoding;
  const read = mixed
    ? makeStep('decode-mixed', { encoding: mixed.legacy })
    : makeStep('decode', { encoding, onError: isDamaged ? 'replace' : 'fail' });
  const write = makeStep('encode', {
    encoding,
    onError: isDamaged && !isUnicode(encoding) ? 'replace' : 'fail',
    bom: hasBom ? 'add-bom' : 'auto-bom',
  });
  const sideEffect = mixed ? ' and make all lines UTF-8' : isDamaged ? ' and replace invalid bytes' : '';
  return {
    fix: formatRecipe([read, ...steps, write]),
    fixLabel: steps.length > 0 ? label + sideEffect : label,
  };
}
