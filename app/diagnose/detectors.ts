import { garbling, mindingBlobs, valuesWrapped, wrappingOfWhole } from './documents';
import { ambiguousEncoding } from './encoding/ambiguous';
import type { Detector, Examined, ExaminedText } from './explanation';
import * as scanned from './scan/explanations';

type Given = Examined | ExaminedText;

const ofText =
  (detect: Detector<ExaminedText>): Detector<Given> =>
  (data) =>
    'surveyed' in data ? detect(data) : null;

/** Why one encoding cannot read the data. `repair` needs these out of the way too. */
export const ENCODING_DETECTORS: readonly Detector<Given>[] = [
  async (data) => (await import('./encoding/text-mode')).textModeTransfer(data),
  async (data) => (await import('./encoding/appended')).appendedText(data),
  ofText(async (data) => data.scan.mixture && (await import('./encoding/mixed')).mixedEncodings(data)),
];

const OF_CHARACTERS: readonly Detector<Given>[] = [
  ofText(async (data) => (await import('./encoding/declaration')).wrongDeclaration(data)),
  ofText(async (data) => (await import('./garbled-text/lost-characters')).lostCharacters(data)),
  ofText(scanned.invalidSequences),
  ofText(scanned.truncatedCharacter),
  ofText(scanned.nulRuns),
  ofText(scanned.extraBoms),
  ofText(async (data) => (await import('./characters/xml-controls')).controlsInXml(data)),
  ofText(scanned.invisibleCharacters),
  ofText(async (data) => (await import('./characters/lookalikes')).lookalikes(data)),
  ofText(async (data) => (await import('./characters/decomposed')).decomposedCharacters(data)),
  ofText(async (data) => (await import('./characters/visual-order')).visualOrder(data)),
  ofText(scanned.mixedLineEnds),
  ofText(scanned.leadingBom),
];

/**
 * From the outside in: what happened last to the data comes first, and wins where two causes are both sure.
 * Each is loaded when it is reached, so that plain ASCII never waits for the judge's models.
 */
export const DETECTORS: readonly Detector<Given>[] = mindingBlobs(
  [
    async (data) => (await import('./extra-bytes')).bytesBeforeFile(data),
    async (data) => (await import('./damaged-binary')).damagedBinary(data),
    wrappingOfWhole,
    ...ENCODING_DETECTORS,
    ambiguousEncoding,
    ofText(async (data) => (await import('./notations')).escapedText(data)),
    ofText(garbling),
    ...OF_CHARACTERS,
    valuesWrapped,
  ],
  [...ENCODING_DETECTORS, ...OF_CHARACTERS],
);
