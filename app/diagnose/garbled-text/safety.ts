import { SURE } from '../explanation';
import type { Safety } from '../finding';
import type { Repair } from './choose-repair';

/** Any bytes survive a trip between two code pages, so there only the words can prove a repair. */
const SURE_WITHOUT_UTF8 = 0.99;

export function safetyOf({ chains, guessed, confidence, confidenceInChanges }: Repair): Safety {
  const needed = chains.flat().every(({ written }) => written === 'utf-8') ? SURE : SURE_WITHOUT_UTF8;
  return guessed || (confidenceInChanges ?? confidence!) < needed ? 'guess' : 'exact';
}
