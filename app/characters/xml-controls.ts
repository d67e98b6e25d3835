import { changesBy } from '../bytes/text-changes';

/** XML 1.0 forbids these raw and as references. */
const FORBIDDEN =
  /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#(?:x0*(?:[0-8bcef]|1[\da-f]|fff[ef])|0*(?:[0-8]|1[124-9]|2\d|3[01]));/gi;
const PARTS_WORDS = /^(?:[\x0b\x0c\x1c-\x1f]|&#(?:x0*(?:[bc]|1[c-f])|0*(?:1[12]|2[89]|3[01]));)$/i;

/** Breaks and separators become a space, so that the words around them stay apart. The rest go. */
export const controlsForbiddenInXml = changesBy(FORBIDDEN, (control) =>
  PARTS_WORDS.test(control) ? ' ' : '',
);
