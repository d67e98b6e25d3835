import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../bytes/views';
import { encodingOfBom, type EncodingName } from '../../encodings/catalogue';
import { wholeUtf8Length } from '../../encodings/codecs/utf8';
import { decodeLoosely } from '../../encodings/strings';
import { CONVERTED_FORMATS, type ConvertedFormat } from './formats';

/** What the start of a binary file shows of a text conversion. Nothing here is proof. */
export interface Symptoms {
  format: ConvertedFormat;
  /** The whole file is text in this encoding. */
  savedAs: EncodingName | null;
  /** `added`: every LF follows a CR. `removed`: PNG's signature has lost its CR. */
  carriageReturns: 'added' | 'removed' | null;
  /** Bytes became U+FFFD or `?`. */
  hasLosses: boolean;
  /** No sound file looks like this by chance, so it is worth reporting even where it cannot be undone. */
  isUnmistakable: boolean;
}

const MIN_UNMISTAKABLE = { highBytes: 32, lineEnds: 4 };

export function symptomsOf(start: Uint8Array): Symptoms | null {
  const bom = encodingOfBom(start);
  // PowerShell's > saves what a program prints as UTF-16, or as UTF-8 with a BOM.
  const bytes = bom ? Buffer.from(decodeLoosely(start, bom).text.slice(1)) : asBuffer(start);
  const head = bytes.toString('latin1');
  const format = CONVERTED_FORMATS.find(({ signature }) => signature.test(head.slice(0, 80)));
  if (!format) return null;

  const count = (pattern: RegExp): number => head.match(pattern)?.length ?? 0;
  const highBytes = count(/[\x80-\xff]/g);
  const isText = highBytes > 0 && isUtf8(bytes.subarray(0, wholeUtf8Length(bytes)));
  const savedAs = bom ?? (isText ? 'utf-8' : null);
  const lineEnds = count(/\r\n/g);
  const wereAdded = lineEnds > 0 && lineEnds === count(/\n/g);
  const carriageReturns = wereAdded ? 'added' : /^.{1,3}PNG\n/.test(head) ? 'removed' : null;
  const isIntact = format.intact.test(head);
  if (!savedAs && !carriageReturns && isIntact) return null;

  // A PDF or a ZIP of stored files may be text from end to end; compressed data never is.
  const isDense =
    highBytes >= MIN_UNMISTAKABLE.highBytes && count(/[\x01-\x08\x0e-\x1f]/g) > head.length / 64;
  const hasLosses = (savedAs !== null && head.includes('\xef\xbf\xbd')) || (!isIntact && highBytes === 0);
  const isUnmistakable =
    (!isIntact && (savedAs !== null || carriageReturns !== null || hasLosses)) ||
    (isDense && (savedAs !== null || lineEnds >= MIN_UNMISTAKABLE.lineEnds));
  return { format, savedAs, carriageReturns, hasLosses, isUnmistakable };
}
