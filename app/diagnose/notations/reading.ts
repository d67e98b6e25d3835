import { memorySource } from '../../bytes/source';
import { applyChanges } from '../../bytes/text-changes';
import { escapesIn } from '../../characters/notations';
import type { Escape } from '../../characters/notations/escape';
import type { NotationName } from '../../characters/notations/signs';
import { isUnicode, type EncodingName } from '../../encodings/catalogue';
import { detectEncoding } from '../../encodings/detection';

export const CLOSE_CALL = 0.5;

export interface EscapedLine {
  line: string;
  escapes: Escape[];
}

/** Sampled lines as one notation reads them. */
export interface Reading {
  name: NotationName;
  /** Those that have escapes. */
  lines: EscapedLine[];
  encoding: EncodingName;
  /** How sure the encoding is, where it is a guess. */
  confidence?: number;
}

const MIN_LETTERS = 4;
const MAX_JUDGED_WORDS = 200;
/** In bits. Names are a little odd. */
const MAX_ODDNESS = 8;
/** Letters other than half-width kana, and the signs of prose. */
const USUAL = /^(?![\uff61-\uff9f])[\0-\x7f\p{L}\p{M}\xa0¡¿«»°§©®™£€‘’‚“”„–—•…、。「」・，：！？（）]/u;

/** What Python's `repr` escapes among the characters up to U+00FF. */
const UNPRINTABLE = /^[\0-\xa0\xad]$/;

export function decodedText({ lines }: Reading): string {
  return lines.map(({ line, escapes }) => applyChanges(line, escapes)).join('\n');
}

/** Reads escaped bytes as UTF-8 where most of them are, and otherwise in the likeliest code page. */
export async function readingOf(name: NotationName, sample: string[]): Promise<Reading> {
  const readIn = (encoding: EncodingName): Reading => ({
    name,
    encoding,
    lines: sample
      .map((line) => ({ line, escapes: escapesIn(line, name, encoding) }))
      .filter(({ escapes }) => escapes.length > 0),
  });
  const [utf8, latin1] = [readIn('utf-8'), readIn('iso-8859-1')];
  const isOfBytes = decodedText(utf8) !== decodedText(latin1);
  if (!isOfBytes || isMostlyValid(utf8)) return utf8;

  const hasLetters = utf8.lines.some(({ line }) => /[^\0-\x7f]/.test(line));
  if (name === 'hex' && isPythonString(latin1, hasLetters)) return latin1;
  const bytes = Buffer.from(decodedText(latin1).replace(/[^\0-\xff]/g, ' '), 'latin1');
  const { encoding, candidates } = await detectEncoding(memorySource(bytes));
  if (!encoding || isUnicode(encoding)) return { ...utf8, confidence: CLOSE_CALL };
  const reading = readIn(encoding);
  // Beside letters that needed no escape, these are more often stray bytes that an earlier step could not read.
  const isDoubtful = hasLetters || !(await readsAsWords(reading));
  return { ...reading, confidence: Math.min(isDoubtful ? CLOSE_CALL : 1, candidates[0]!.confidence) };
}

export function escapesOf({ lines }: Reading): Escape[] {
  return lines.flatMap(({ escapes }) => escapes);
}

function isMostlyValid(utf8: Reading): boolean {
  const valid = escapesOf(utf8).filter(({ text }) => text > '\x7f').length;
  return valid >= 3 * escapesOf(utf8).filter(({ fault }) => fault === 'invalid').length;
}

/** Some code page makes characters of nearly any bytes, those of a key or a digest too. */
async function readsAsWords(reading: Reading): Promise<boolean> {
  const escapes = escapesOf(reading);
  if (escapes.some(({ text, fault }) => fault ?? !USUAL.test(text))) return false;
  // Three letters of another script read as well in several pages.
  if (escapes.length < MIN_LETTERS && escapes.some(({ text }) => /(?!\p{sc=Latin})\p{L}/u.test(text)))
    return false;
  const { oddness } = await import('../../judge');
  const words = decodedText(reading).split(/[\s'"/\\=&?]+/);
  const text = words
    .filter((word) => /[^\0-\x7f]/.test(word))
    .slice(0, MAX_JUDGED_WORDS)
    .join(' ');
  return text.length >= MIN_LETTERS - 1 && oddness(text) <= MAX_ODDNESS;
}

/** In a Python string `\xe9` is U+00E9 and no byte: `caf\xe9 \u0142`, `10\xa0km`, `Itâ\x80\x99s`. */
function isPythonString(latin1: Reading, hasLetters: boolean): boolean {
  if (latin1.lines.some(({ line }) => escapesIn(line, 'unicode', 'utf-8').length > 0)) return true;
  const isAfterLeadByte = latin1.lines.some(({ line }) => /[\xc2-\xf4][\xa1-\xbf]{0,2}\\x/.test(line));
  const expected = hasLetters && isAfterLeadByte ? UNPRINTABLE : /^[\0-\x7f\xa0]$/;
  return escapesOf(latin1).every(({ text }) => expected.test(text));
}
