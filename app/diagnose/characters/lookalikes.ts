import type { ChangeFinder } from '../../bytes/text-changes';
import {
  LOOKALIKE_SIGNS,
  lookalikeLetters,
  TYPOGRAPHY_SIGNS,
  typographyInCode,
} from '../../characters/lookalikes';
import { characterOf } from '../../judge/characters';
import { codePointLabel, countOf } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import { visibleText } from '../../visible-text';
import type { ExaminedText, Explanation } from '../explanation';
import { textChoice } from '../scan/text-fix';
import { firstAt, namesOf } from '../wording';
import { changedPlaces, type ChangedPlaces } from './changed-places';

export async function lookalikes(data: ExaminedText): Promise<(Explanation | null)[]> {
  const { lines } = (await data.surveyed()).survey;
  const placesBy = async (find: ChangeFinder, signs: RegExp[]): Promise<ChangedPlaces | null> =>
    lines.some((line) => find(line).length > 0) ? changedPlaces(data, find, signs) : null;
  const letters = await placesBy(lookalikeLetters, LOOKALIKE_SIGNS);
  const signs = await placesBy(typographyInCode, TYPOGRAPHY_SIGNS);
  return [letters && foreignLetters(data, letters), signs && typography(data, signs)];
}

function foreignLetters(data: ExaminedText, { examples, ...where }: ChangedPlaces): Explanation {
  const { found, text, line, start } = examples[0]!;
  const word =
    /[\p{L}_]{0,24}$/u.exec(line.slice(0, start))![0] + /^[\p{L}_]{1,24}/u.exec(line.slice(start))![0];
  const [its, own] = [found, text].map((letter) =>
    characterOf(letter.charCodeAt(0)).script.replace(/^./, (first) => first.toUpperCase()),
  );
  const more = where.count > 1 ? `, the first of ${countOf(where.count, 'such letter')}` : '';
  return {
    kind: 'lookalike-characters',
    ...where,
    message: `"${visibleText(word)}" has a ${its} ${found} (${codePointLabel(found.charCodeAt(0))}) that looks like the ${own} ${text}${more}. It reads the same, but does not compare equal.`,
    fix: textChoice(data, "Use each word's own letters", makeStep('replace-lookalikes')),
  };
}

function typography(data: ExaminedText, { examples, ...where }: ChangedPlaces): Explanation {
  const names = examples.map(({ found }) => (/\s/.test(found) ? 'a no-break space' : found));
  return {
    kind: 'lookalike-characters',
    ...where,
    message: `Code or a command has ${countOf(where.count, 'typographic character')} (${namesOf(names)}), ${firstAt(where)}. Word processors and web pages put them in, and programs do not take them for the plain ones.`,
    fix: textChoice(data, 'Use plain spaces, hyphens and quotes', makeStep('plain-punctuation')),
  };
}
