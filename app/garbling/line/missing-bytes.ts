import { applyChanges } from '../../bytes/text-changes';
import type { EncodingName } from '../../encodings/catalogue';
import { utf8LengthOf } from '../../encodings/codecs/utf8';
import { singleByteTable } from '../../encodings/tables/single-byte';
import { textCost } from '../../judge';
import type { Edit } from './reading';
import { byteFinder, characterOfBytes, isContinuationByte, isLeadByte } from './utf8-sequences';

/** Bits for supposing that a byte of a UTF-8 sequence met each fate. */
const SURPRISE = {
  /** A0 read as a no-break space, and then made an ordinary one... */
  flattened: 1,
  /** ...which merged with the space after it, or was trimmed from the end. */
  merged: 3,
  /** Read as a soft hyphen or a control, which do not survive copying. */
  invisible: 3,
  replaced: 2,
  /** More for several guesses: all of 80 to 9F were read as controls, and not only those that the page leaves unassigned. */
  allControls: 4.5,
  lowerCased: 2,
};
const MAX_GUESSED_BYTES = 2;
const MAX_UNSUPPORTED_GUESSES = 4;
/** Characters either side that the judge sees when it chooses. */
const CONTEXT = 14;
const CONTROLS = Array.from({ length: 0x20 }, (_, index) => 0x80 + index);

/** With nothing intact in the line, only the remains of Western letters and punctuation are worth a guess. */
export const REMAINS = /[ÃÂ]|â[€?\ufffd]|â(?<=[a-zI]â)(?:[stmd]|ll|re|ve)\b|ðŸ|[ÄÅ][?\ufffd]|Å [a-zA-Z]/;
const REMAINS_HERE = new RegExp(REMAINS, 'y');

interface Option {
  text: string;
  end: number;
  surprise: number;
  /** Every byte was there, if in the wrong case. */
  isComplete: boolean;
}

type Byte = [byte: number, surprise: number];

/** What may have become of the bytes of a line. A kind of byte that survives anywhere in it was not lost. */
interface Fates {
  /** The bytes that the character at an index may stand for. */
  at(index: number): Byte[];
  /** Those that left a `?` or U+FFFD. */
  controls: readonly number[];
  /** Those that left nothing. */
  invisible: readonly number[];
  noBreakSpace: readonly number[];
  surprise: number;
}

/**
 * Adds to the intact sequences those that lack a byte or two, each as the character that reads best in its place.
 * There is a list for each account of which bytes were lost.
 */
export function withGuesses(text: string, page: EncodingName, intact: readonly Edit[]): Edit[][] {
  const [first, ...others] = fatesOf(text, page).map((fates) => guessedUnder(fates, text, page, intact));
  return [first!, ...others.filter((edits) => edits.some(({ guess }) => guess))];
}

function guessedUnder(fates: Fates, text: string, page: EncodingName, intact: readonly Edit[]): Edit[] {
  const byteAt = byteFinder(text, page);
  const chain = [{ written: 'utf-8', read: page }] as const;
  const intactAt = new Map(intact.map((edit) => [edit.start, edit]));
  const beginsLowerCased = (start: number): boolean =>
    fates.at(start).length > 1 && optionsAt(text, start, fates, 0).length > 0;
  const support = intact.length + text.split('').filter((_, at) => beginsLowerCased(at)).length;
  const edits: Edit[] = [];
  const choices = new Map<Edit, Option[]>();
  for (let start = 0; start < text.length;) {
    let edit = intactAt.get(start);
    REMAINS_HERE.lastIndex = start;
    if (!edit && isLeadByte(byteAt(start)) && (support > 0 || (text.length > 1 && REMAINS_HERE.test(text)))) {
      const options = optionsAt(text, start, fates, MAX_GUESSED_BYTES);
      const end = Math.max(...options.map(({ end }) => end));
      if (options.length > 0)
        choices.set((edit = { start, end, text: '\ufffd', chain, guess: null }), options);
    }
    if (edit) edits.push(edit);
    start = edit?.end ?? start + 1;
  }
  // Text in another encoding has a few valid sequences by chance, and many more broken ones.
  if (choices.size > 2 * support + MAX_UNSUPPORTED_GUESSES) return [...intact];
  // The second time round, each choice sees the choices made after it.
  for (let round = 0; round < Math.min(2, choices.size); round++) {
    edits.forEach((edit, index) => choices.has(edit) && choose(text, edits, index, choices.get(edit)!));
  }
  for (const { guess } of edits) if (guess) guess.surprise += fates.surprise * Math.sqrt(choices.size);
  return edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
}

function fatesOf(text: string, page: EncodingName): Fates[] {
  const table = singleByteTable(page);
  const byteAt = byteFinder(text, page);
  const capitals = text.replace(/[\xe0-\xfe\xffšžœ]/g, (letter) => letter.toUpperCase());
  const capitalAt = /[À-ÖØ-Þ]/.test(text) ? byteAt : byteFinder(capitals, page);
  const present = new Set(text.split('').map((_, index) => byteAt(index)));
  const ifMissing = (byte: number): number[] => (table[byte] === byte && !present.has(byte) ? [byte] : []);
  function at(index: number): Byte[] {
    const [own, capital] = [byteAt(index), capitalAt(index)];
    return own === capital
      ? [[own, 0]]
      : [
          [own, 0],
          [capital, SURPRISE.lowerCased],
        ];
  }
  const losing = (controls: readonly number[], surprise: number): Fates => ({
    at,
    controls,
    invisible: [...controls, ...ifMissing(0xad)],
    noBreakSpace: ifMissing(0xa0),
    surprise,
  });
  const areMissing = (bytes: readonly number[]): boolean => !bytes.some((byte) => present.has(byte));
  const unassigned = CONTROLS.filter((byte) => table[byte]! < 0xa0);
  const few = unassigned.length < CONTROLS.length && areMissing(unassigned) ? unassigned : [];
  // DOS and Mac pages have letters from 80 to 9F, and nothing reads those as controls.
  const mayLoseAll = table[0xa0] === 0xa0 && areMissing(CONTROLS);
  return [losing(few, 0), ...(mayLoseAll ? [losing(CONTROLS, SURPRISE.allControls)] : [])];
}

function optionsAt(text: string, start: number, fates: Fates, maxGuesses: number): Option[] {
  const options: Option[] = [];
  function extend(bytes: number[], at: number, surprise: number, guesses: number): void {
    if (bytes.length === utf8LengthOf(bytes[0]!)) {
      let character = characterOfBytes(bytes);
      // A continuation byte left over shows that nothing was missing before it.
      if (character === null || isContinuationByte(fates.at(at)[0]![0])) return;
      // A capital that comes back would have been put in lower case with the rest.
      const isLowerCased = bytes[0] !== fates.at(start)[0]![0];
      if (isLowerCased) character = character.toLowerCase();
      options.push({ text: character, end: at, surprise, isComplete: guesses === 0 });
      const tookSpace = text[at - 1] === ' ' && text[at] !== ' ';
      if (tookSpace)
        options.push({ ...options.at(-1)!, text: `${character} `, surprise: surprise + SURPRISE.merged });
      return;
    }
    for (const [byte, more] of fates.at(at))
      if (isContinuationByte(byte)) extend([...bytes, byte], at + 1, surprise + more, guesses);
    if (guesses === maxGuesses) return;
    // Of two lost bytes there are too many ways, but for punctuation and for the few that a page leaves unassigned.
    const isPunctuation = bytes[0] === 0xe2 && bytes[1] === 0x80;
    if (guesses > 0 && !isPunctuation && fates.controls.length === CONTROLS.length) return;
    const guess = (byte: number, next: number, price: number): void =>
      extend([...bytes, byte], next, surprise + (guesses > 0 && isPunctuation ? 0 : price), guesses + 1);
    for (const byte of fates.noBreakSpace) {
      if (text[at] === ' ') guess(byte, at + 1, SURPRISE.flattened);
      if (at === text.length) guess(byte, at, SURPRISE.flattened + SURPRISE.merged);
    }
    const isMarked = text[at] === '?' || text[at] === '\ufffd';
    if (isMarked) for (const byte of fates.controls) guess(byte, at + 1, SURPRISE.replaced);
    if (text[at] !== '\ufffd') for (const byte of fates.invisible) guess(byte, at, SURPRISE.invisible);
  }
  for (const [lead, surprise] of fates.at(start))
    if (isLeadByte(lead)) extend([lead], start + 1, surprise, 0);
  return options;
}

function choose(text: string, edits: readonly Edit[], index: number, options: readonly Option[]): void {
  const edit = edits[index]!;
  const earlier = edits.slice(Math.max(0, index - CONTEXT), index);
  const later = edits.slice(index + 1, index + 1 + CONTEXT);
  const from = Math.min(earlier[0]?.start ?? Infinity, Math.max(0, edit.start - CONTEXT));
  const before = applyChanges(text, earlier, from, edit.start).slice(-CONTEXT);
  const after = applyChanges(text, later, edit.end, (later.at(-1) ?? edit).end + CONTEXT).slice(0, CONTEXT);
  const untouched = { text: '', end: edit.start, surprise: 0, isComplete: false };
  const ranked = [untouched, ...options]
    .map((option) => {
      const filled = option.text + text.slice(option.end, edit.end);
      // The judge has one cost for both quotes of a pair.
      const facesAway = (/\S$/.test(before) ? /^[“‘«]/ : /^[”’»]/).test(filled);
      return {
        option,
        filled,
        cost: option.surprise + Number(facesAway) + textCost(before + filled + after),
      };
    })
    .sort((a, b) => a.cost - b.cost);
  const best = ranked[0]!;
  const rivals = ranked.filter(({ filled }) => filled !== best.filled);
  // Nothing speaks for one emoji over another, and to pick one would be to invent it.
  const isToss =
    best.cost === rivals[0]?.cost && best.option !== untouched && !/[\0-\u04ff\p{P}]/u.test(best.option.text);
  edit.text = isToss ? `\ufffd${text.slice(best.option.end, edit.end)}` : best.filled;
  const odds = rivals.reduce((sum, { cost }) => sum + 2 ** ((best.cost - cost) / 2), 1);
  edit.guess = { surprise: best.option.surprise, doubt: Math.log2(odds), lowerCased: best.option.isComplete };
}
