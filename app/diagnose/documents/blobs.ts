import { countOf } from '../../numbers';
import { withoutBlobs } from '../../parts/text/recognise';
import { labelOf } from '../../encodings/catalogue';
import { stepsTo } from '../../steps/parts/recipe';
import { arbitrate } from '../arbiter';
import type { Examined, Explanation } from '../explanation';
import { explain } from '../inspect';
import type { Blobs, ExaminedDocument } from './examined-document';
import { garbledValues } from './garbled-values';
import { quoted } from './wording';
import { wrappedValues } from './wrapped-values';

/**
 * The whole diagnosis of a dump with raw blobs. `ofText` look at it with the blobs blanked, and lose their fixes,
 * which would run over the blobs too.
 */
export async function besideBlobs(
  { listFrom }: Examined,
  { text, blobs }: ExaminedDocument & { blobs: Blobs },
  ofText: Parameters<typeof explain>[2],
): Promise<Explanation[]> {
  const { verdict, explanations } = await explain(await withoutBlobs(text), { listFrom }, ofText);
  const isUtf8 = text.encoding === 'utf-8';
  const others = arbitrate([
    ...(isUtf8 ? [await garbledValues(text, null, listFrom)].filter((found) => found !== null) : []),
    ...explanations.map((explanation) => ({ ...explanation, fix: null })),
    ...(await wrappedValues(text, listFrom)),
  ]);

  const { first, isComplete, ...where } = blobs;
  const name = first.name ?? '';
  const subject =
    where.count > 1
      ? `${isComplete ? '' : 'At least '}${countOf(where.count, 'value')}, first ${quoted(name)}, are`
      : `${quoted(name)} is`;
  const own: Explanation = {
    kind: 'wrapped-value',
    ...where,
    message: `${subject} raw bytes inside ${labelOf(text.encoding)} text. Converting the file, or saving it from a text editor, would destroy them.`,
    fix: name ? { recipe: stepsTo([{ name, offset: first.offset }]), label: 'Open', safety: 'exact' } : null,
    opensPart: true,
    part: name,
    cause: {
      confidence: 1,
      // To name a code page would invite decoding all of the file with it.
      verdict: isUtf8
        ? { ...verdict, size: text.source.size, encoding: 'utf-8' }
        : { encoding: null, preview: null, candidates: [], ambiguous: false },
    },
  };
  return [own, ...others.map((other) => ({ ...other, standsApart: true }))];
}
