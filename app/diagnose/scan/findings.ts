import type { ByteRange } from '../../bytes/source';
import { bomOf, isUnicode, labelOf, unitSizeOf } from '../../encodings/catalogue';
import { codePointLabel, countOf, describeOffset, describeSize, groupDigits, hexBytes } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import type { Finding } from '../finding';
import type { TextScan } from '.';
import { NO_FIX, sliceFix, textFix } from './fixes';
import { LINE_END_KINDS } from './line-ends';
import { placesOf } from '../../bytes/places';

const MAX_NAMED = 3;

export interface ScannedText extends TextScan {
  hasBom: boolean;
  listFrom: number;
}

/** The gravest first. */
export function findingsOf(scan: ScannedText): Finding[] {
  return [
    mixedEncodings,
    invalidSequences,
    truncatedCharacter,
    nulRuns,
    extraBoms,
    invisibleCharacters,
    mixedLineEnds,
    leadingBom,
  ].flatMap((describe) => describe(scan) ?? []);
}

export function onlyAt(
  range: ByteRange,
  listFrom: number,
): Pick<Finding, 'offset' | 'length' | 'count' | 'places'> {
  return { ...range, count: 1, places: range.offset >= listFrom ? [range] : [] };
}

function firstAt({ offset, count }: { offset: number; count: number }): string {
  return `${count > 1 ? 'the first ' : ''}at ${describeOffset(offset)}`;
}

function mixedEncodings(scan: ScannedText): Finding | null {
  const where = scan.mixed && placesOf(scan.mixed.lines);
  if (!where) return null;
  const foreign = labelOf(scan.encoding === 'utf-8' ? scan.mixed!.legacy : 'utf-8');
  const message = `${countOf(where.count, 'line is', 'lines are')} in ${foreign} and the rest in ${labelOf(scan.encoding)}, as when two programs write to one file.`;
  return {
    kind: 'mixed-encodings',
    ...where,
    message,
    ...textFix(scan, scan.hasBom, 'Make all lines UTF-8'),
  };
}

function invalidSequences(scan: ScannedText): Finding | null {
  const where = placesOf(scan.invalid);
  if (!where) return null;
  const message = `${countOf(where.count, 'byte sequence is', 'byte sequences are')} not valid ${labelOf(scan.encoding)}, ${firstAt(where)}.`;
  const label = scan.mixed
    ? 'Make all lines UTF-8'
    : `Replace with ${isUnicode(scan.encoding) ? '\ufffd' : '?'}`;
  return { kind: 'invalid-sequence', ...where, message, ...textFix(scan, scan.hasBom, label) };
}

function truncatedCharacter({ truncated, encoding, listFrom }: ScannedText): Finding | null {
  if (!truncated) return null;
  const isOddUtf16 = unitSizeOf(encoding) === 2 && truncated.length % 2 === 1;
  const cause = isOddUtf16
    ? 'UTF-16 cannot have an odd length. This happens when a string is written by its character count instead of its byte count, which loses its second half.'
    : 'The data was probably cut off at a byte limit, and what followed is gone.';
  const message = `The last character is cut short, at ${describeOffset(truncated.offset)}. ${cause}`;
  const fix = sliceFix('Remove the partial character', 0, truncated.offset);
  return { kind: 'truncated-character', ...onlyAt(truncated, listFrom), message, ...fix };
}

function nulRuns(scan: ScannedText): Finding | null {
  const { nulRuns: runs, nulTail, nulBytes } = scan.hidden;
  const where = placesOf(runs);
  if (!where) return null;
  const cause = 'This is padding, or space that was reserved and never written, as after a crash.';
  if (nulTail && where.count === 1) {
    const message = `The text stops at ${describeOffset(nulTail.offset)}, and ${countOf(nulBytes, 'NUL byte')} follow to the end. ${cause}`;
    return { kind: 'nul-run', ...where, message, ...sliceFix('Cut off the NULs', 0, nulTail.offset) };
  }
  const message = `The text has ${countOf(where.count, 'run')} of NULs (${describeSize(nulBytes)}), ${firstAt(where)}. ${cause}`;
  const fix = textFix(scan, scan.hasBom, 'Remove the NULs', makeStep('replace', { from: '\0', to: '' }));
  return { kind: 'nul-run', ...where, message, ...fix };
}

function extraBoms(scan: ScannedText): Finding | null {
  const where = placesOf(scan.hidden.extraBoms);
  if (!where) return null;
  const message =
    scan.hasBom && where.count === 1 && where.offset === where.length
      ? 'The BOM is doubled. Programs skip the first and take the second for part of the text.'
      : `${countOf(where.count, 'BOM lies', 'BOMs lie')} inside the text, ${firstAt(where)}, as when files are joined.`;
  const label = where.count === 1 ? 'Remove the extra BOM' : 'Remove the extra BOMs';
  return {
    kind: 'bom',
    ...where,
    message,
    ...textFix(scan, scan.hasBom, label, makeStep('replace', { from: '\ufeff', to: '' })),
  };
}

function invisibleCharacters(scan: ScannedText): Finding | null {
  const where = placesOf(scan.hidden.invisible);
  if (!where) return null;
  const codePoints = [...scan.hidden.countsByCodePoint]
    .sort((a, b) => b[1] - a[1])
    .map(([codePoint]) => codePoint);
  const named =
    codePoints.slice(0, MAX_NAMED).map(codePointLabel).join(', ') +
    (codePoints.length > MAX_NAMED ? ' and others' : '');
  const effect = /\p{Bidi_Control}/u.test(String.fromCodePoint(...codePoints))
    ? 'Bidirectional controls can show text in another order than it is stored in.'
    : 'Values that look the same may not compare equal.';
  const message = `The text has ${countOf(where.count, 'invisible character')} (${named}), ${firstAt(where)}. ${effect}`;
  const fix = textFix(scan, scan.hasBom, 'Remove invisible characters', makeStep('remove-invisible'));
  return { kind: 'invisible-characters', ...where, message, ...fix };
}

function mixedLineEnds(scan: ScannedText): Finding | null {
  const { counts, places } = scan.lineEnds;
  const kinds = LINE_END_KINDS.filter((kind) => counts[kind] > 0).sort(
    (a, b) => counts[b] - counts[a] || places[a].first!.offset - places[b].first!.offset,
  );
  const where = placesOf(...kinds.slice(1).map((kind) => places[kind]));
  if (!where) return null;
  const message = `Line ends are mixed: ${kinds.map((kind) => `${groupDigits(counts[kind])} ${kind.toUpperCase()}`).join(', ')}.`;
  const style = kinds.find((kind) => kind !== 'cr')!;
  const fix = textFix(
    scan,
    scan.hasBom,
    `Use ${style.toUpperCase()} throughout`,
    makeStep('line-ends', { style }),
  );
  return { kind: 'mixed-line-ends', ...where, message, ...fix };
}

function leadingBom({ hasBom, encoding, listFrom }: ScannedText): Finding | null {
  if (!hasBom) return null;
  const bom = bomOf(encoding)!;
  const isNeeded = unitSizeOf(encoding) > 1;
  const effect = isNeeded
    ? 'It tells programs the encoding and byte order.'
    : 'Programs that do not expect one take it for part of the first word.';
  const message = `The text begins with a ${labelOf(encoding)} BOM (${hexBytes(bom)}). ${effect}`;
  const fix = isNeeded ? NO_FIX : sliceFix('Remove the BOM', bom.length);
  return { kind: 'bom', ...onlyAt({ offset: 0, length: bom.length }, listFrom), message, ...fix };
}
