import { onlyAt, placesOf } from '../../bytes/places';
import { bomOf, isUnicode, labelOf, unitSizeOf } from '../../encodings/catalogue';
import { codePointLabel, countOf, describeOffset, describeSize, groupDigits, hexBytes } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import type { Explanation, Fix } from '../explanation';
import { firstAt, namesOf } from '../wording';
import { LINE_END_KINDS } from './line-ends';
import { sliceFix, textChoice, type Scanned } from './text-fix';

export function invalidSequences({ scan: { invalid, encoding }, verdict }: Scanned): Explanation | null {
  const where = placesOf(invalid);
  if (!where) return null;
  const message = `${countOf(where.count, 'byte sequence is', 'byte sequences are')} not valid ${labelOf(encoding)}, ${firstAt(where)}.`;
  const fix: Fix = {
    recipe: [
      makeStep('decode', { encoding, onError: 'replace' }),
      makeStep('encode', {
        encoding,
        onError: isUnicode(encoding) ? 'fail' : 'replace',
        bom: verdict.bom ? 'add-bom' : 'auto-bom',
      }),
    ],
    label: `Replace ${where.count === 1 ? 'it' : 'them'} with ${isUnicode(encoding) ? '\ufffd' : '?'}`,
    safety: 'lossy',
  };
  return { kind: 'invalid-sequence', ...where, message, fix, isDamage: true };
}

export function truncatedCharacter({ scan: { truncated, encoding }, listFrom }: Scanned): Explanation | null {
  if (!truncated) return null;
  const isOddUtf16 = unitSizeOf(encoding) === 2 && truncated.length % 2 === 1;
  const cause = isOddUtf16
    ? 'UTF-16 cannot have an odd length. This happens when a string is written by its character count instead of its byte count, which loses its second half.'
    : 'The data was probably cut off at a byte limit, and what followed is gone.';
  const message = `The last character is cut short, at ${describeOffset(truncated.offset)}. ${cause}`;
  const fix = sliceFix('Remove the partial character', 'lossy', 0, truncated.offset);
  return { kind: 'truncated-character', ...onlyAt(truncated, listFrom), message, fix, isDamage: true };
}

export function nulRuns(data: Scanned): Explanation | null {
  const { nulRuns: runs, nulTail, nulBytes } = data.scan.hidden;
  const where = placesOf(runs);
  if (!where) return null;
  const cause = 'This is padding, or space that was reserved and never written, as after a crash.';
  if (nulTail && where.count === 1) {
    const message = `The text stops at ${describeOffset(nulTail.offset)}, and ${countOf(nulBytes, 'NUL byte')} follow to the end. ${cause}`;
    const fix = sliceFix('Cut off the NULs', 'choice', 0, nulTail.offset);
    // Half a NUL at the end of UTF-16 is part of the padding, not a character cut short.
    return { kind: 'nul-run', ...where, message, fix, cause: { confidence: 1 } };
  }
  const message = `The text has ${countOf(where.count, 'run')} of NULs (${describeSize(nulBytes)}), ${firstAt(where)}. ${cause}`;
  const fix = textChoice(data, 'Remove the NULs', makeStep('replace', { from: '\0', to: '' }));
  return { kind: 'nul-run', ...where, message, fix };
}

export function extraBoms(data: Scanned): Explanation | null {
  const where = placesOf(data.scan.hidden.extraBoms);
  if (!where) return null;
  const message =
    data.verdict.bom && where.count === 1 && where.offset === where.length
      ? 'The BOM is doubled. Programs skip the first and take the second for part of the text.'
      : `${countOf(where.count, 'BOM lies', 'BOMs lie')} inside the text, ${firstAt(where)}, as when files are joined.`;
  const label = where.count === 1 ? 'Remove the extra BOM' : 'Remove the extra BOMs';
  const fix = textChoice(data, label, makeStep('replace', { from: '\ufeff', to: '' }));
  return { kind: 'bom', ...where, message, fix };
}

export function invisibleCharacters(data: Scanned): Explanation | null {
  const { invisible, countsByCodePoint } = data.scan.hidden;
  const where = placesOf(invisible);
  if (!where) return null;
  const codePoints = [...countsByCodePoint].sort((a, b) => b[1] - a[1]).map(([codePoint]) => codePoint);
  const effect = /\p{Bidi_Control}/u.test(String.fromCodePoint(...codePoints))
    ? 'Bidirectional controls can show text in another order than it is stored in.'
    : 'Values that look the same may not compare equal.';
  const message = `The text has ${countOf(where.count, 'invisible character')} (${namesOf(codePoints.map(codePointLabel))}), ${firstAt(where)}. ${effect}`;
  const fix = textChoice(data, 'Remove invisible characters', makeStep('remove-invisible'));
  return { kind: 'invisible-characters', ...where, message, fix };
}

export function mixedLineEnds(data: Scanned): Explanation | null {
  const { counts, places } = data.scan.lineEnds;
  const kinds = LINE_END_KINDS.filter((kind) => counts[kind] > 0).sort(
    (a, b) => counts[b] - counts[a] || places[a].earliest[0]!.offset - places[b].earliest[0]!.offset,
  );
  const where = placesOf(...kinds.slice(1).map((kind) => places[kind]));
  if (!where) return null;
  const message = `Line ends are mixed: ${kinds.map((kind) => `${groupDigits(counts[kind])} ${kind.toUpperCase()}`).join(', ')}.`;
  const style = kinds.find((kind) => kind !== 'cr')!;
  const fix = textChoice(data, `Use ${style.toUpperCase()} throughout`, makeStep('line-ends', { style }));
  return { kind: 'mixed-line-ends', ...where, message, fix, standsApart: true };
}

export function leadingBom({ verdict, scan: { encoding }, listFrom }: Scanned): Explanation | null {
  if (!verdict.bom) return null;
  const bom = bomOf(encoding)!;
  const isNeeded = unitSizeOf(encoding) > 1;
  const effect = isNeeded
    ? 'It tells programs the encoding and byte order.'
    : 'Programs that do not expect one take it for part of the first word.';
  const message = `The text begins with a ${labelOf(encoding)} BOM (${hexBytes(bom)}). ${effect}`;
  const fix = isNeeded ? null : sliceFix('Remove the BOM', 'choice', bom.length);
  return {
    kind: 'bom',
    ...onlyAt({ offset: 0, length: bom.length }, listFrom),
    message,
    fix,
    standsApart: true,
  };
}
