import type { Detector, Examined, ExaminedText, Explanation } from '../explanation';
import { documentIn } from './examined-document';

/** Garbling in a document is repaired value by value, since a repair of its lines could break it. */
export async function garbling(data: ExaminedText): Promise<Explanation | null> {
  const text = (await documentIn(data))?.text;
  const surveyed = await data.surveyed();
  const found =
    !text?.repairsValues || surveyed.cesu8
      ? await (await import('../garbled-text/mojibake')).mojibake(data)
      : await (await import('./garbled-values')).garbledValues(text, surveyed, data.listFrom);
  const hasInvalidBytes = !surveyed.cesu8 && (data.scan.invalid.count > 0 || data.scan.truncated);
  if (!found?.fix || !hasInvalidBytes) return found;
  // The repair would stop at those bytes, so their own fix must stay on offer.
  const cause = { ...found.cause!, accountsFor: { earliest: found.earliest, unknownFrom: Infinity } };
  const message = `${found.message.replace(/\.?$/, '.')} It can be repaired once the bytes that are not valid are gone.`;
  return { ...found, message, fix: null, cause };
}

/** A document's backslashes are its own, so reading all of it as one escaped string is no unwrapping. */
export async function wrappingOfWhole(data: Examined): Promise<Explanation | null> {
  const { wrapping } = await import('../unwrap/findings');
  return wrapping(data.source, !!data.scan, data.listFrom, async () => {
    const text = (await documentIn(data))?.text;
    // One line with an equals sign is as likely to be from a log.
    return !!text?.repairsValues && text.format !== 'settings';
  });
}

export async function valuesWrapped(data: Examined): Promise<Explanation[]> {
  const text = (await documentIn(data))?.text;
  return text ? (await import('./wrapped-values')).wrappedValues(text, data.listFrom) : [];
}

/** Other detectors would take a dump's raw blobs for damage, another encoding or a file with bytes before it. */
export function mindingBlobs(detectors: readonly Detector[], ofText: readonly Detector[]): Detector[] {
  return [
    async (data) => {
      const { text, blobs } = (await documentIn(data)) ?? {};
      return text && blobs ? (await import('./blobs')).besideBlobs(data, { text, blobs }, ofText) : null;
    },
    ...detectors.map(
      (detect): Detector =>
        async (data) =>
          (await documentIn(data))?.blobs ? null : detect(data),
    ),
  ];
}
