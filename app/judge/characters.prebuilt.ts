// The patterns that describe a character take longer to compile than a line takes to repair, so the build runs them.
import { Buffer } from 'node:buffer';
import { foldedOf, traitsOf } from './character-traits';

const UNITS = Array.from({ length: 0x10000 }, (_, unit) => unit);
const traits = UNITS.map((unit) => JSON.stringify(traitsOf(unit)));
const distinct = [...new Set(traits)];
const indexes = new Map(distinct.map((each, index) => [each, index]));

export const BASIC_PLANE = {
  /** A list in JSON. */
  distinctTraits: () => new Uint8Array(Buffer.from(`[${distinct.join()}]`)),
  traitsIndexes: () => Uint8Array.from(traits, (each) => indexes.get(each)!),
  folded: () => Uint16Array.from(UNITS, foldedOf),
};
