import { onlyAt } from '../../bytes/places';
import { readBytes } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { knownTypeOf } from '../../steps/known-type';
import type { Examined, Explanation } from '../explanation';

const OFFICE = 'docx xlsx pptx';
/** Extensions, and how a file that has one may begin. */
const PROMISES: Record<string, RegExp> = {
  png: /^\x89PNG/,
  'jpg jpeg': /^\xff\xd8/,
  gif: /^GIF8/,
  bmp: /^B[MA]/,
  webp: /^RIFF[^]{4}WEBP/,
  pdf: /%PDF-/,
  // A program may come before the members.
  'zip jar': /^(PK|MZ|\x7fELF|#!)/,
  [`${OFFICE} odt ods odp epub`]: /^PK/,
  'doc xls ppt': /^(?!PK|%PDF-|\s*<(!doctype html|html))/i,
  'gz tgz': /^\x1f[\x8b\x9d]/,
  'csv json xml html': /^(?!PK\x03\x04|%PDF-|\x89PNG|\xff\xd8\xff|\xd0\xcf\x11\xe0)/,
};
const TEXTS: Record<string, string> = {
  'text/html': 'an HTML page',
  'application/json': 'JSON text',
  'application/xml': 'an XML document',
  'image/svg+xml': 'an SVG image',
};

/** Only where the content is known to be something else, and not where it is merely unknown. */
export async function contradictedExtension(
  { source, verdict, listFrom }: Examined,
  name: string,
): Promise<Explanation | null> {
  const extension = /[^/\\]\.(\w+)$/.exec(name)?.[1]!.toLowerCase() ?? '';
  const promise = Object.entries(PROMISES).find(([names]) => names.split(' ').includes(extension))?.[1];
  if (!promise || promise.test(asLatin1(await readBytes(source, 0, 1024)))) return null;
  const text = TEXTS[verdict.type];
  const known = text ? null : await knownTypeOf(source);
  if (!text && !known) return null;
  let advice = known
    ? `Its usual extension is .${known.extension}.`
    : 'If it was downloaded, the server may have sent this in its place.';
  if (known?.extension === 'cfb')
    advice = OFFICE.includes(extension)
      ? 'Office writes that for a file with a password, and for its older formats.'
      : 'Older versions of Office write that.';
  return {
    kind: 'wrong-extension',
    ...onlyAt({ offset: 0, length: Math.min(8, source.size) }, listFrom),
    message: `The name ends in .${extension}, but this is ${text ?? known!.phrase}. ${advice}`,
    fix: null,
    standsApart: true,
  };
}
