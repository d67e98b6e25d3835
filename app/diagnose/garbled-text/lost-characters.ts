import { chunksOf, concatBytes } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { looksLikeCode, withoutProse } from '../../characters/code-lines';
import { Decoder } from '../../encodings/decoder';
import { countOf } from '../../numbers';
import type { ExaminedText, Explanation } from '../explanation';
import { Places, placesOf } from '../../bytes/places';
import { patternOfAny, Sieve } from '../../bytes/sieve';
import { REPLACEMENT_FORMS } from '../../garbling/replacement-characters';
import { rangeBetween } from '../../encodings/decoded-range';
import type { SurveyedText } from './surveyed-text';

/**
 * Question marks in place of letters: inside a word, as whole words, or as a whole field. People also write
 * `What???`, `Quoi ???` and `a ?? b`.
 */
const QUESTION_MARKS = [
  /(?<=[A-Za-z])\?{2,}(?=[a-z])/,
  /(?<![\w?!)\x80-\xff])(?:\?{3,} \?+|\?{1,2} \?{3,})(?: \?+)*/,
  /(?<![\w?!)\x80-\xff])\?{4,}/,
  /(?<![^\n\t,;"'>])\?{3}(?![^\r\n\t,;"'<])/,
].map(({ source }) => source);
const QUESTION_MARK_STARTS = [/\?\?/, /\? \?/];

/** Bytes of the previous piece that are searched again, for a run that straddles two. */
const OVERLAP = 64;

/** Characters of a line, on each side, by which to tell code from prose. */
const REACH = 200;

const CAUSES = {
  question:
    'were replaced with "?" when the text was converted to a code page that lacks them, as a VARCHAR column does',
  replacement:
    'were replaced with U+FFFD (�) when bytes were decoded in the wrong encoding, most often as UTF-8',
  garbled:
    'were replaced with U+FFFD when bytes were wrongly decoded as UTF-8, and that sign was then misread in turn',
};

export async function lostCharacters({ surveyed, listFrom }: ExaminedText): Promise<Explanation | null> {
  return findLostCharacters(await surveyed(), listFrom);
}

/** Reads the source again only if the survey saw a sign of loss. */
export async function findLostCharacters(
  surveyed: SurveyedText,
  listFrom: number,
): Promise<Explanation | null> {
  const { survey, encoding, source } = surveyed;
  const forms = REPLACEMENT_FORMS.filter((form) =>
    [...form].every((each) => survey.has(each.charCodeAt(0))),
  ).map((form) => asLatin1(Buffer.from(form)));
  const patterns = [
    ...forms.map((form) => `(?:${form})+`),
    ...(survey.hasQuestionMarks ? QUESTION_MARKS : []),
  ];
  if (patterns.length === 0) return null;
  const pattern = new RegExp(patterns.join('|'), 'y');
  const sieve = new Sieve([...QUESTION_MARK_STARTS, ...forms.map((form) => patternOfAny([form]))]);

  const places = new Places(listFrom);
  const causes = new Set<keyof typeof CAUSES>();
  const decoder = new Decoder(encoding, { onError: 'skip' });
  let joined: Uint8Array = new Uint8Array(0);
  let tailLength = 0;
  let runReachedEnd = false;
  for await (const piece of decoder.stream(chunksOf(source))) {
    const length = tailLength + piece.length;
    if (joined.length < length) joined = concatBytes([joined, new Uint8Array(length)]);
    joined.set(piece, tailLength);
    const bytes = joined.subarray(0, length);
    const starts = sieve.placesIn(bytes);
    const text = starts.length > 0 ? asLatin1(bytes) : '';
    let end = -1;
    for (const index of starts) {
      pattern.lastIndex = index;
      const run = index >= end && pattern.exec(text)?.[0];
      if (!run) continue;
      end = index + run.length;
      // Whatever lies wholly in the tail was counted with the previous piece, as was a run that goes on from it.
      if (end <= tailLength || (runReachedEnd && index <= tailLength)) continue;
      if (run[0] === '?' && isOperator(text, index, end)) continue;
      causes.add(run[0] === '?' ? 'question' : run.startsWith('\xef\xbf\xbd') ? 'replacement' : 'garbled');
      if (places.wantsAnyBefore(decoder.consumed)) {
        places.add(rangeBetween(decoder, piece, Math.max(0, index - tailLength), end - tailLength));
      } else places.count++;
    }
    runReachedEnd = end === bytes.length;
    tailLength = Math.min(OVERLAP, length);
    joined.copyWithin(0, length - tailLength, length);
  }

  const where = placesOf(places);
  if (!where) return null;
  const how = [...causes].map((cause) => CAUSES[cause]).join('; others ');
  const message = `In ${countOf(where.count, 'place')}, characters ${how}. They are gone from this data, and only its source has them.`;
  return { kind: 'lost-characters', ...where, message, fix: null, standsApart: true };
}

/** `a??b` in code is an operator. A word with a capital is a name even there, as in `city=K??ln`. */
function isOperator(text: string, start: number, end: number): boolean {
  const [before, after] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
  if (end - start !== 2 || /(?<![\w.])[A-Z][a-z]*$/.test(before)) return false;
  const lead = before.slice(before.lastIndexOf('\n') + 1);
  const line = `${lead}??${after.split(/[\r\n]/)[0]}`;
  if (withoutProse(line)[lead.length] !== '?') return false;
  // Minified code has no lines to speak of, but its signs crowd around the operator.
  const token = /\S*$/.exec(lead)![0] + /^\S*/.exec(after)![0];
  return looksLikeCode(line) || /[={}[\]].*[=(){}[\]]|\w\(/.test(token);
}
