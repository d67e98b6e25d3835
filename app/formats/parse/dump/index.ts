import { dataErrorAt, HexplainError } from '../../../errors';
import { countOf } from '../../../numbers';
import { refusedForm, type Form, type Recogniser } from '../form';
import { linesOf, type Line } from '../lines';
import { isRule } from '../output/table';
import { chooseReading, isSound, readingsOf, TELLING_COUNT, type Reading } from './layout';
import { plainLine, splitAddress, type Addressed } from './row';
import { MAX_ROW } from './rows';
import { readRows } from './stream';

const NAME = 'a hex dump';
/** Such as a packet's summary or a file's path. More would make it a document with a dump in it. */
const MAX_TITLES = 4;
const MAX_HEADER_LINES = 12;
const MAX_LEAD = 8;
/** Numbered lists and tables also step by a few at a time. */
const TELLING_STRIDE = 8;
/** In digits. Years, ids and row numbers are shorter. */
const LONG_ADDRESS = 7;
/** The line that numbers the columns. */
const RULER = /(^|\s)\+?0?0[ |]+\+?0?1[ |]+\+?0?2[ |]+\+?0?3[ |]+\+?0?4\s/;
const SOME_CELLS = /(?:(?:^|\s)(?:0x)?(?:[\da-f]{2})+(?=\s|$)){3}/i;

/** A dump in any layout: the one in which its addresses, cells and text column agree. */
export const dump: Recogniser = (head, _, { complete, preamble }) => {
  const lines = Array.from(head.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g), (match): Line => ({
    text: match[0],
    offset: match.index,
  }));
  if (!complete) lines.pop();
  if (mayBeSwappedWords(head)) {
    const cause =
      'These may be the words of od, whose bytes are swapped. "from-literal hex" reads them in order. They start';
    return refusedForm(NAME, false, dataErrorAt(0, cause));
  }
  let titles = 0;
  for (const [index, { text, offset }] of lines.slice(0, MAX_HEADER_LINES).entries()) {
    const line = plainLine(text);
    if (line.length > MAX_ROW) break;
    if (line.trim() === '' || isRule(line)) continue;
    // A blank line of `od -An -c` is a row of spaces.
    const isAfterSpaces =
      index > 0 && /^ {8}/.test(head) && line.startsWith(' ') && !head.slice(0, offset).trim();
    const start = { lines: lines.slice(index), complete, titles, preamble: preamble + head.slice(0, offset) };
    const first = splitAddress(line, 0);
    const isRuler = !first && RULER.test(line);
    const form =
      (first ? addressedForm(start, first, 0) : formWithLead(start, line)) ??
      (titles === 0 ? formWithoutAddresses(isAfterSpaces ? { ...start, lines } : start, line) : null);
    if (form) return form;
    // A damaged first row must not pass for a title.
    if (!isRuler && (SOME_CELLS.test(line) || /^0+\s/.test(line) || ++titles > MAX_TITLES)) break;
  }
  return null;
};

/** Words as `od -An` prints them: after one space, 16 bytes to a row. They look like groups of bytes in order. */
export function mayBeSwappedWords(head: string): boolean {
  return /^(?:(?: [\da-f]{4}){2,8}|(?: [01][0-7]{5}){2,8}|(?: [\da-f]{8}){2,4}|(?: [\da-f]{16}){2})\r?\n(?:[ *]|$)/.test(
    head,
  );
}

interface Start {
  /** From the first row on. */
  lines: Line[];
  complete: boolean;
  titles: number;
  preamble: string;
}

function addressedForm(start: Start, first: Addressed, lead: number): Form | null {
  const { address, mark, body } = first;
  const [, gap = '', cell = '', nextGap = gap] = /^(\s*)(\S*)(\s+(?=\S))?/.exec(body)!;
  if (cell === '' && !/^0+$/.test(address)) return null;
  // Otherwise it may be the first of some groups of digits.
  const isSetApart = mark !== '' || cell.length !== address.length || gap !== nextGap;
  const isLow = address.startsWith('000');
  const readings = readingsOf(start.lines, lead, start.complete);
  const sound = readings.filter(isSound);
  if (sound.length === 0) {
    const { fault, evidence } = readings.reduce((best, next) =>
      reachOf(next) > reachOf(best) ? next : best,
    );
    const isBroken = evidence.longestRow >= TELLING_STRIDE || (start.titles === 0 && (isLow || mark === ':'));
    const isMarked = isLow && (evidence.longestRow >= TELLING_COUNT || address.length >= LONG_ADDRESS);
    return fault && lead === 0 && isSetApart && isBroken ? refusedForm(NAME, isMarked, fault) : null;
  }

  const isMarked = sound.some((reading) =>
    lead > 0 ? isLoggedDump(reading) : isSurelyDump(reading, first, start.preamble, isSetApart),
  );
  const hasRows = sound.some(({ evidence }) => evidence.rows > 1 || evidence.textRows > 0);
  // One short row could also be bytes in uneven groups.
  const isPlausible =
    isSetApart && (hasRows || isLow || mark !== '' || (address.length >= 8 && gap.length > 1));
  return isMarked || (isPlausible && start.titles === 0 && lead === 0)
    ? formOf(start, sound, first, isMarked)
    : null;
}

const isLoggedDump = ({ evidence }: Reading): boolean => evidence.rows > 1 && evidence.exactRows > 0;

/** Whether no table of numbers would look like this. */
function isSurelyDump(
  { layout, evidence }: Reading,
  { address, isPrefixed, mark, body }: Addressed,
  preamble: string,
  isSetApart: boolean,
): boolean {
  const { rows, longestRow, exactRows, confirmed, hasEnd } = evidence;
  const isLow = address.startsWith('000');
  const isLong = address.length >= LONG_ADDRESS;
  const isHex = layout.notation.radix === 16;
  if (confirmed >= TELLING_COUNT || (exactRows > 0 && (isLow || longestRow >= TELLING_COUNT))) return true;
  if (isPrefixed && mark === ':' && (longestRow >= TELLING_STRIDE || /^\t(0x|-?\d+ ')/.test(body)))
    return true;
  if (isPrefixed && mark === ':' && rows === 1 && longestRow >= TELLING_COUNT && (isLow || preamble !== ''))
    return true;
  if (hasEnd && /^0{6,}$/.test(address)) return true;
  if (rows > 1 || hasEnd) {
    const isPadded = address.startsWith('00') && (isLong || layout.addressRadix === 16);
    return longestRow >= TELLING_STRIDE && (isPadded || (isHex && (isLong || /[a-f]/i.test(body))));
  }
  if (!isSetApart) return false;
  if (isLong) return /^0+$/.test(address) || (isHex && /\S/.test(preamble));
  return (
    /^0{4,}$/.test(address) && isHex && layout.notation.size === 1 && (longestRow > 2 || /[a-f]/i.test(body))
  );
}

const reachOf = ({ fault, evidence }: Reading): number =>
  (fault?.offset ?? 0) + evidence.longestRow / MAX_ROW;

/** A log puts its time and tag before each row. */
function formWithLead(start: Start, line: string): Form | null {
  if (!SOME_CELLS.test(line)) return null;
  for (let lead = 1; lead <= MAX_LEAD; lead++) {
    const first = splitAddress(line, lead);
    const form = first && addressedForm(start, first, lead);
    if (form) return form;
  }
  return null;
}

/** Only a text column or the cells of `od -c` tell these from bare digits. */
function formWithoutAddresses(start: Start, line: string): Form | null {
  const hasCharacters = line.startsWith(' ') && start.lines.some(({ text }) => /[^\d\s-]/.test(text));
  if (!hasCharacters && !SOME_CELLS.test(line)) return null;
  const sound = readingsOf(start.lines, null, start.complete).filter(isSound);
  const confirmed = sound.filter(
    ({ evidence }) =>
      evidence.exactRows > 0 &&
      (evidence.confirmed >= TELLING_COUNT || evidence.longestRow >= TELLING_STRIDE || / >.+<$/.test(line)),
  );
  if (confirmed.length > 0) return formOf(start, confirmed, null, true);
  const characters = sound.filter(({ layout }) => layout.notation.radix === 'characters');
  if (!hasCharacters) return null;
  if (characters.length === 0) {
    const cause = 'These look like the cells of od -c, but have lost their columns, which alone show spaces,';
    const isClosedUp = /^(?: +(?:\\?\S|[0-3][0-7]{2})){4,}$/.test(line) && / \\[0abtnvfr]/.test(line);
    return isClosedUp ? refusedForm(NAME, false, dataErrorAt(start.lines[0]!.offset, cause)) : null;
  }
  return formOf(
    start,
    characters,
    null,
    start.lines.some(({ text }) => / \\[0abtnvfr]/.test(text)),
  );
}

function formOf(
  { lines, titles, preamble }: Start,
  sound: Reading[],
  first: Addressed | null,
  marked: boolean,
): Form {
  const start = lines[0]!.offset;
  const choice = chooseReading(sound, first, preamble, start);
  if (choice instanceof HexplainError) return refusedForm(NAME, marked, choice);
  return {
    name: NAME,
    format: 'hexdump',
    marked: marked && !choice.isGuess,
    holds: 'none',
    read({ from }, warn) {
      if (titles > 0) warn(`Left out ${countOf(titles, 'line')} of text before the dump.`);
      if (choice.assumption) warn(choice.assumption);
      return readRows(linesOf(from(start), start), choice.reading.layout);
    },
  };
}
