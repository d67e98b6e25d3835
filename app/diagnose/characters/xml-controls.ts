import { controlsForbiddenInXml } from '../../characters/xml-controls';
import { codePointLabel, countOf } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import type { ExaminedText, Explanation } from '../explanation';
import { textChoice } from '../scan/text-fix';
import { firstAt, namesOf } from '../wording';
import { changedPlaces } from './changed-places';

/** Version 1.1 allows most controls as references, and HTML has rules of its own. */
const XML_START =
  /^\s*(?:<\?xml\s(?![^>]*"1\.1")|<(?!html|head|body|div|p\b)([A-Za-z][\w:.-]*)(?:\s[^>]*xmlns|[\s>][^]*<\/\1>))/i;
const SIGNS = [/[\0-\x08\x0b\x0c\x0e-\x1f]/, /&#/, /\xef\xbf[\xbe\xbf]/];

export async function controlsInXml(data: ExaminedText): Promise<Explanation | null> {
  const preview = data.verdict.preview ?? '';
  if (!preview.includes('<') || !XML_START.test(preview)) return null;
  const places = await changedPlaces(data, controlsForbiddenInXml, SIGNS);
  if (!places) return null;
  const { examples, ...where } = places;
  const names = examples.map(({ found }) => (found.length > 1 ? found : codePointLabel(found.charCodeAt(0))));
  return {
    kind: 'invisible-characters',
    ...where,
    message: `The XML has ${countOf(where.count, 'control character')} (${namesOf(names)}), ${firstAt(where)}. XML forbids ${where.count > 1 ? 'them' : 'it'}, so parsers refuse the whole document.`,
    fix: textChoice(data, 'Remove what XML forbids', makeStep('remove-xml-controls')),
    cause: { confidence: 1 },
  };
}
