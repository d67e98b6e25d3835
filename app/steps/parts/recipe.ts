import type { Address } from '../../parts/address';
import type { Step } from '../catalogue';
import { makeStep } from '../recipe';

/** The steps that give a part's content. */
export function stepsTo(addresses: readonly Address[]): Step[] {
  return addresses.map(({ name, offset }) => makeStep('part', { name, offset: String(offset ?? '') }));
}
