import { applyChanges } from '../../bytes/text-changes';
import type { EncodingName } from '../../encodings/catalogue';
import { utf8LengthOf } from '../../encodings/codecs/utf8';
import { singleByteTable } from '../../encodings/tables/single-byte';
import { textCost } from '../../judge';
import { type Edit } from './reading';
import { byteFinder, characterOfBytes, isContinuationByte, isLeadByte } from './utf8-sequences';

/** Bits for supposing that a byte of a UTF-8 sequence met each fate. */
const COST = {
  /** A0 read as a no-break space, and then made an ordinary one... */
  flattened: 1,
  /** ...which merged with the space after it, or was trimmed from the end. */
  merged: 3,
  replaced: 2,
  dropped: 7,
};
const MAX_GUESSED_BYTES = 2;
const MAX_UNSUPPORTED_GUESSES = 4;
/** Characters either side that the judge sees when it chooses. */
const CONTEXT = 14;

/** With nothing intact in the line, only the remains of Western letters and punctuation are worth a guess. */
export const REMAINS = /[ÃÂ]|â€|ðŸ|[ÄÅ]\ufffd|Ä\?|Å [a-zA-Z]/;

interface Option {
  text: string;
  end: number;
  cost: number;
}

/** Bytes that may have been lost. A byte that survives anywhere in the line was not. */
interface Losses {
  unassigned: readonly number[];
  noBreakSpace: readonly number[];
}

/** Adds to the intact sequences those that lack a byte or two, each as the character that reads best in its place. */
export function withGuesses(text: string, page: EncodingName, intact: readonly Edit[]): Edit[] {
  const byteAt = byteFinder(text, page);
  const losses = possibleLosses(text, page);
  if (losses.unassigned.length + losses.noBreakSpace.length === 0) return [...intact];
  const chain = [{ written: 'utf-8', read: page }] as const;
  const intactAt = new Map(intact.map((edit) => [edit.start, edit]));
  const edits: Edit[] = [];
  const choices = new Map<Edit, Option[]>();
  for (let start = 0; start < text.length;) {
    let edit = intactAt.get(start);
    if (
      !edit &&
      isLeadByte(byteAt(start)) &&
      (intact.length > 0 || (text.length > 1 && text.slice(start, start + 3).search(REMAINS) === 0))
    ) {
      const options = optionsAt(text, start, byteAt, losses);
      const end = Math.max(...options.map(({ end }) => end));
      if (options.length > 0)
        choices.set((edit = { start, end, text: '\ufffd', chain, guessed: true }), options);
    }
    if (edit) edits.push(edit);
    start = edit?.end ?? start + 1;
  }
  // Text in another encoding has a few valid sequences by chance, and many more broken ones.
  if (choices.size > intact.length + MAX_UNSUPPORTED_GUESSES) return [...intact];
  // The second time round, each choice sees the choices made after it.
  for (let round = 0; round < Math.min(2, choices.size); round++) {
    edits.forEach((edit, index) => choices.has(edit) && choose(text, edits, index, choices.get(edit)!));
  }
  return edits.filter((edit) => edit.text !== text.slice(edit.start, edit.end));
}

function possibleLosses(text: string, page: EncodingName): Losses {
  const table = singleByteTable(page);
  const unassigned = Array.from({ length: 0x40 }, (_, index) => 0x80 + index).filter(
    (byte) => table[byte]! < 0xa0,
  );
  return {
    // With all of 80 to 9F gone, as from an ISO page, too little is left to guess from.
    unassigned: /[\x80-\x9f]/.test(text) || unassigned.length > 16 ? [] : unassigned,
    noBreakSpace: text.includes('\xa0') || table[0xa0] !== 0xa0 ? [] : [0xa0],
  };
}

function optionsAt(text: string, start: number, byteAt: (index: number) => number, losses: Losses): Option[] {
  const length = utf8LengthOf(byteAt(start));
  const options: Option[] = [];
  const extend = (bytes: number[], at: number, cost: number, guesses: number): void => {
    if (bytes.length === length) {
      const character = characterOfBytes(bytes);
      // A continuation byte left over shows that nothing was missing before it.
      if (character === null || isContinuationByte(byteAt(at))) return;
      options.push({ text: character, end: at, cost });
      const tookSpace = text[at - 1] === ' ' && text[at] !== ' ';
      if (tookSpace) options.push({ text: `${character} `, end: at, cost: cost + COST.merged });
      return;
    }
    if (isContinuationByte(byteAt(at))) extend([...bytes, byteAt(at)], at + 1, cost, guesses);
    if (guesses === MAX_GUESSED_BYTES) return;
    const guess = (values: readonly number[], next: number, price: number): void =>
      values.forEach((byte) => extend([...bytes, byte], next, cost + price, guesses + 1));
    if (text[at] === ' ') guess(losses.noBreakSpace, at + 1, COST.flattened);
    if (at === text.length) guess(losses.noBreakSpace, at, COST.flattened + COST.merged);
    if (text[at] === '?' || text[at] === '\ufffd') guess(losses.unassigned, at + 1, COST.replaced);
    if (text[at] !== '\ufffd') guess(losses.unassigned, at, COST.dropped);
  };
  extend([byteAt(start)], start + 1, 0, 0);
  return options;
}

function choose(text: string, edits: readonly Edit[], index: number, options: readonly Option[]): void {
  const edit = edits[index]!;
  const earlier = edits.slice(Math.max(0, index - CONTEXT), index);
  const later = edits.slice(index + 1, index + 1 + CONTEXT);
  const from = Math.min(earlier[0]?.start ?? Infinity, Math.max(0, edit.start - CONTEXT));
  const before = applyChanges(text, earlier, from, edit.start).slice(-CONTEXT);
  const after = applyChanges(text, later, edit.end, (later.at(-1) ?? edit).end + CONTEXT).slice(0, CONTEXT);
  const untouched = { text: '', end: edit.start, cost: 0 };
  const [best, second] = [untouched, ...options]
    .map((option) => {
      const filled = option.text + text.slice(option.end, edit.end);
      return { option, filled, cost: option.cost + textCost(before + filled + after) };
    })
    .sort((a, b) => a.cost - b.cost);
  // Nothing speaks for one emoji over another, and to pick one would be to invent it.
  const isToss = best!.cost === second!.cost && best!.filled !== second!.filled && best!.option !== untouched;
  edit.text = isToss ? `\ufffd${text.slice(best!.option.end, edit.end)}` : best!.filled;
}
