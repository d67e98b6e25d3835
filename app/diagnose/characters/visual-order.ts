import { isInVisualOrder, reversedHebrew } from '../../characters/visual-order';
import { makeStep } from '../../steps/recipe';
import type { ExaminedText, Explanation } from '../explanation';
import { textChoice } from '../scan/text-fix';
import { changedPlaces } from './changed-places';

const HEBREW_SIGN = /\xd7/;

export async function visualOrder(data: ExaminedText): Promise<Explanation | null> {
  const { lines } = (await data.surveyed()).survey;
  const where =
    isInVisualOrder(lines.join('\n')) && (await changedPlaces(data, reversedHebrew, [HEBREW_SIGN]));
  if (!where) return null;
  return {
    kind: 'visual-order',
    ...where,
    message:
      'The Hebrew is stored backwards, in the order it is shown, as DOS programs, old web pages and text taken from PDFs have it.',
    fix: textChoice(data, 'Put it in reading order', makeStep('reverse-hebrew')),
  };
}
