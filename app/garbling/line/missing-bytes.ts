import { applyChanges } from '../../bytes/text-changes';
import type { EncodingName } from '../../encodings/catalogue';
import { utf8LengthOf } from '../../encodings/codecs/utf8';
import { singleByteTable } from '../../encodings/tables/single-byte';
import { roughCost, textCost } from '../../judge';
import type { Edit } from './reading';
import { byteFinder, characterOfBytes, isContinuationByte, isLeadByte } from './utf8-sequences';

/** Bits for supposing that a byte of a UTF-8 sequence met each fate. */
const SURPRISE = {
  /** A0 read as a no-break space, and then made an ordinary one... */
  flattened: 1,
  /** ...which merged with the space after it, or was trimmed from the end. */
  merged: 3,
  /** AD read as a soft hyphen, which does not survive copying. */
  softHyphen: 3,
  replaced: 2,
  dropped: 7,
  /** On top of those two, for a byte from 80 to 9F that the page has a sign for: it was read as a control. */
  asControl: 2,
  lowerCased: 2,
};
const MAX_GUESSED_BYTES = 2;
const MAX_UNSUPPORTED_GUESSES = 4;
const MAX_OPTIONS_JUDGED = 16;
/** Characters either side that the judge sees when it chooses. */
const CONTEXT = 14;
const PUNCTUATION_LEAD = 0xe2;

/** With nothing intact in the line, only the remains of Western letters and punctuation are worth a guess. */
export const REMAINS = /[ÃÂ]|â[€?\ufffd]|(?<=[a-zI])â(?:[stmd]|ll|re|ve)\b|ðŸ|[ÄÅ][?\ufffd]|Å [a-zA-Z]/;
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
  controls: Byte[];
  softHyphen: Byte[];
  noBreakSpace: Byte[];
}

/** Adds to the intact sequences those that lack a byte or two, each as the character that reads best in its place. */
export function withGuesses(text: string, page: EncodingName, intact: readonly Edit[]): Edit[] {
  const byteAt = byteFinder(text, page);
  const fates = fatesOf(text, page);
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
      const options = likeliest(optionsAt(text, start, fates, MAX_GUESSED_BYTES));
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
  return edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
}

function fatesOf(text: string, page: EncodingName): Fates {
  const table = singleByteTable(page);
  const byteAt = byteFinder(text, page);
  const capitals = text.replace(/[\xe0-\xfe\xffšžœ]/g, (letter) => letter.toUpperCase());
  const capitalAt = /[À-ÖØ-Þ]/.test(text) ? byteAt : byteFinder(capitals, page);
  const present = new Set(text.split('').map((_, index) => byteAt(index)));
  const all = Array.from({ length: 0x20 }, (_, index) => 0x80 + index);
  const unassigned = all.filter((byte) => table[byte]! < 0xa0);
  const lost = [all, unassigned].find((bytes) => !bytes.some((byte) => present.has(byte))) ?? [];
  const ifMissing = (byte: number): Byte[] => (table[byte] === byte && !present.has(byte) ? [[byte, 0]] : []);
  return {
    at(index) {
      const [own, capital] = [byteAt(index), capitalAt(index)];
      return own === capital
        ? [[own, 0]]
        : [
            [own, 0],
            [capital, SURPRISE.lowerCased],
          ];
    },
    // DOS and Mac pages have letters there.
    controls:
      table[0xa0] === 0xa0
        ? lost.map((byte) => [byte, unassigned.includes(byte) ? 0 : SURPRISE.asControl])
        : [],
    softHyphen: ifMissing(0xad),
    noBreakSpace: ifMissing(0xa0),
  };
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
    const guess = (values: readonly Byte[], next: number, price: number): void => {
      // Of two lost bytes there are too many ways, but for punctuation and for the few that a page leaves unassigned.
      const isNarrow =
        guesses === 0 || (bytes[0] === PUNCTUATION_LEAD && bytes[1]! <= 0x84) || values.length < 8;
      for (const [byte, more] of isNarrow ? values : [])
        extend([...bytes, byte], next, guesses === 0 ? surprise + price + more : surprise, guesses + 1);
    };
    if (text[at] === ' ') guess(fates.noBreakSpace, at + 1, SURPRISE.flattened);
    if (at === text.length) guess(fates.noBreakSpace, at, SURPRISE.flattened + SURPRISE.merged);
    if (text[at] === '?' || text[at] === '\ufffd') guess(fates.controls, at + 1, SURPRISE.replaced);
    if (text[at] !== '\ufffd') guess(fates.controls, at, SURPRISE.dropped);
    guess(fates.softHyphen, at, SURPRISE.softHyphen);
  }
  for (const [lead, surprise] of fates.at(start))
    if (isLeadByte(lead)) extend([lead], start + 1, surprise, 0);
  return options;
}

function likeliest(options: Option[]): Option[] {
  if (options.length <= MAX_OPTIONS_JUDGED) return options;
  const furthest = Math.max(...options.map(({ end }) => end));
  // Each character that an option leaves over costs about as much as a sign.
  const costOf = ({ text, surprise, end }: Option): number =>
    roughCost(text) + surprise + 6 * (furthest - end);
  return options
    .map((option) => ({ option, cost: costOf(option) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_OPTIONS_JUDGED)
    .map(({ option }) => option);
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
      return { option, filled, cost: option.surprise + textCost(before + filled + after) };
    })
    .sort((a, b) => a.cost - b.cost);
  const best = ranked[0]!;
  const rivals = ranked.filter(({ filled }) => filled !== best.filled);
  // Nothing speaks for one emoji over another, and to pick one would be to invent it.
  const isToss =
    best.cost === rivals[0]?.cost && best.option !== untouched && !/\p{P}/u.test(best.option.text);
  edit.text = isToss ? `\ufffd${text.slice(best.option.end, edit.end)}` : best.filled;
  const odds = rivals.reduce((sum, { cost }) => sum + 2 ** ((best.cost - cost) / 2), 1);
  edit.guess = { surprise: best.option.surprise, doubt: Math.log2(odds), lowerCased: best.option.isComplete };
}
