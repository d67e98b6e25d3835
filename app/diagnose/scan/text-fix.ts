import type { Step } from '../../steps/catalogue';
import { makeStep } from '../../steps/recipe';
import type { Examined, Fix } from '../explanation';
import type { Safety } from '../finding';
import type { TextScan } from '.';

export type Scanned = Pick<Examined, 'listFrom'> & { scan: TextScan; verdict: { bom: boolean } };

export function sliceFix(label: string, safety: Safety, offset: number, length?: number): Fix {
  const args = { offset: String(offset), ...(length === undefined ? {} : { length: String(length) }) };
  return { recipe: [makeStep('slice', args)], label, safety };
}

/**
 * A choice that reads the text, applies `step`, and writes it in the same encoding with the same BOM. Null where the
 * text has invalid bytes, which would be lost on the way.
 */
export function textChoice({ scan, verdict }: Scanned, label: string, step: Step): Fix | null {
  const { encoding, invalid, truncated } = scan;
  if (invalid.count > 0 || truncated) return null;
  const write = makeStep('encode', { encoding, bom: verdict.bom ? 'add-bom' : 'auto-bom' });
  return { recipe: [makeStep('decode', { encoding }), step, write], label, safety: 'choice' };
}
