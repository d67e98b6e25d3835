import { changesBy } from '../../bytes/text-changes';
import { isUnicode } from '../../encodings/catalogue';
import { codePointLabel, countOf } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import type { ExaminedText, Explanation } from '../explanation';
import { textChoice } from '../scan/text-fix';
import { firstAt } from '../wording';
import { changedPlaces } from './changed-places';

/** Accents, the voicing marks of kana, and Hangul spelled in its parts. Other scripts are written with marks anyway. */
const composable = changesBy(/\p{L}[\u0300-\u036f\u3099\u309a\u1161-\u1175\u11a8-\u11c2]+/gu, (letter) => {
  const composed = letter.normalize();
  return composed.length < letter.length ? composed : letter;
});
const MARK_SIGNS = [/[\xcc\xcd]/, /\xe3\x82[\x99\x9a]/, /\xe1[\x85-\x87]/];

export async function decomposedCharacters(data: ExaminedText): Promise<Explanation | null> {
  // Windows-1258 has no other way to write most Vietnamese letters.
  if (!isUnicode(data.scan.encoding)) return null;
  const { lines } = (await data.surveyed()).survey;
  const places =
    lines.some((line) => composable(line).length > 0) && (await changedPlaces(data, composable, MARK_SIGNS));
  if (!places) return null;
  const { examples, ...where } = places;
  const { found, text } = examples[0]!;
  const parts = Array.from(found, (part) => codePointLabel(part.codePointAt(0)!)).join(' ');
  return {
    kind: 'decomposed-characters',
    ...where,
    message: `${countOf(where.count, 'letter is', 'letters are')} stored in parts (${text} as ${parts}), ${firstAt(where)}, as macOS writes file names. Such text looks the same, but does not compare equal.`,
    fix: textChoice(data, 'Join the parts (NFC)', makeStep('normalize', { form: 'nfc' })),
  };
}
