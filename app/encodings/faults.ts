import { dataError, type HexplainError } from '../errors';
import { codePointLabel, describeOffset, groupDigits, hexBytes } from '../numbers';
import { visibleText } from '../visible-text';
import { labelOf, type EncodingName } from './catalogue';

export const FAULT_POLICIES = ['fail', 'replace', 'skip'] as const;

/** `replace` gives U+FFFD when decoding and `?` when encoding. */
export type FaultPolicy = (typeof FAULT_POLICIES)[number];

export interface Place {
  offset: number;
  /** From 1. */
  line: number;
}

export function describePlace({ offset, line }: Place): string {
  return `${describeOffset(offset)}, line ${groupDigits(line)}`;
}

export function invalidBytesError(encoding: EncodingName, bytes: Uint8Array, place: Place): HexplainError {
  const [subject, verb] = bytes.length === 1 ? ['The byte', 'is'] : ['The bytes', 'are'];
  const message = `${subject} ${hexBytes(bytes)} at ${describePlace(place)}, ${verb} not valid ${labelOf(encoding)}.`;
  return dataError(message, place.offset);
}

export function truncatedError(encoding: EncodingName, bytes: Uint8Array, place: Place): HexplainError {
  const message = `The last ${labelOf(encoding)} character is cut short: ${hexBytes(bytes)} at ${describePlace(place)}.`;
  return dataError(message, place.offset);
}

export function unmappableError(encoding: EncodingName, codePoint: number, place: Place): HexplainError {
  const character = `${codePointLabel(codePoint)} (${visibleText(String.fromCodePoint(codePoint))})`;
  return dataError(
    `${character} at ${describePlace(place)}, cannot be written in ${labelOf(encoding)}.`,
    place.offset,
  );
}
