import { dataErrorAt, isFailure, type HexplainError } from '../../../errors';
import { CutError } from '../cut';
import type { Line } from '../lines';
import { CHARACTERS, notationsOf } from './cells';
import { plainLine, splitAddress, type Addressed } from './row';
import { RowReader, type Evidence, type Layout, type Run } from './rows';
import type { TextCode } from './text-column';

/** What one layout makes of some lines. */
export interface Reading {
  layout: Layout;
  evidence: Evidence;
  runs: Run[];
  fault: HexplainError | null;
}

export interface Choice {
  reading: Reading;
  /** What it assumes, where the dump could also be read another way. */
  assumption?: string;
  /** Whether that other way is just as likely. */
  isGuess?: boolean;
}

/** od and hexdump, and no one else. */
const OD_ADDRESS_DIGITS = 7;
/** The letter that names the size in gdb's `x/16ub`. */
const GDB_UNITS: Record<string, number> = { b: 1, h: 2, w: 4, g: 8 };
/** Fewer bytes are printable, or agree with a text column, by chance. */
export const TELLING_COUNT = 4;

/** Reads the lines in every layout that the first could have. `lead` is null for rows without an address. */
export function readingsOf(lines: Line[], lead: number | null, complete: boolean): Reading[] {
  const first = plainLine(lines[0]!.text);
  const notations = notationsOf(lead === null ? first : splitAddress(first, lead)!.body);
  const readIn = (code: TextCode): Reading[] =>
    notations.flatMap((notation) =>
      (lead === null ? [null] : ([16, 8, 10] as const)).map((addressRadix) =>
        tryLayout({ lead: lead ?? 0, addressRadix, notation, code }, lines, complete),
      ),
    );
  const readings = readIn('ascii');
  if (readings.some(isSound)) return readings;
  return [...readings, ...readIn('ebcdic').filter(({ evidence }) => evidence.confirmed >= TELLING_COUNT)];
}

function tryLayout(layout: Layout, lines: Line[], complete: boolean): Reading {
  const reader = new RowReader(layout);
  const { evidence, runs } = reader;
  try {
    for (const line of lines) reader.take(line);
    if (complete) reader.finish();
    return { layout, evidence, runs, fault: null };
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    return { layout, evidence, runs, fault: error };
  }
}

export const isSound = ({ evidence, fault }: Reading): boolean =>
  evidence.rows > 0 && (fault === null || fault instanceof CutError);

/**
 * Picks among sound readings: by the text column, then by custom. `preamble` is what came before the rows, which
 * may name the tool. Where nothing settles it, the result is the error to give.
 */
export function chooseReading(
  sound: Reading[],
  first: Addressed | null,
  preamble: string,
  offset: number,
): Choice | HexplainError {
  let left = sound;
  const keepBest = (score: (reading: Reading) => number | boolean): void => {
    const best = Math.max(...left.map((reading) => Number(score(reading))));
    left = left.filter((reading) => Number(score(reading)) === best);
  };
  const differ = (): boolean => left.some(({ runs }) => !areSame(runs, left[0]!.runs));
  const choice: Omit<Choice, 'reading'> = {};

  keepBest(({ evidence }) => evidence.exactRows);
  // Only rows of characters are ever adjusted, so that speaks for no other notation.
  const isPlainFit = left.some(
    ({ layout, evidence }) => layout.notation === CHARACTERS && evidence.adjustedRows === 0,
  );
  if (isPlainFit) keepBest(({ evidence }) => evidence.adjustedRows === 0);
  keepBest(({ layout }) => layout.addressRadix !== 10);
  const unit = GDB_UNITS[/\bx\/\d*[a-z]?([bhwg])/.exec(preamble)?.[1] ?? ''];
  keepBest(({ layout }) => layout.notation.size === unit);
  const isOrderOpen = differ() && left.some(({ layout }) => layout.notation.littleEndian);
  keepBest((reading) => first === null || hasCustomaryOrder(reading, first));

  const { radix, size } = left[0]!.layout.notation;
  const addressRadix = first && customaryRadix(left[0]!, first, preamble);
  const rivals = left;
  keepBest(({ layout }) => layout.addressRadix === (addressRadix ?? 16));
  const isRival = ({ layout, runs }: Reading): boolean =>
    layout.notation === left[0]!.layout.notation && !areSame(runs, left[0]!.runs);
  if (addressRadix === null && rivals.some(isRival)) {
    if (!/^( [\da-f]{4})+ *$/.test(first!.body))
      return dataErrorAt(
        offset,
        'Nothing shows whether the addresses are octal, as in od, or hex, as in hexdump,',
      );
    choice.assumption =
      'Read as hexdump writes it. od counts in octal, and from there the * would stand for fewer rows.';
    choice.isGuess = true;
  }

  if (differ()) {
    const isOrder = left.every(
      ({ layout }) => layout.notation.radix === radix && layout.notation.size === size,
    );
    const count = left.length;
    if (!isOrder) keepBest(({ runs }) => isPrintable(runs));
    if (left.length === count || differ()) {
      const cause = isOrder
        ? 'Nothing shows the order of the bytes in the words of the dump'
        : 'Nothing shows the base or the size of the numbers in the dump';
      return dataErrorAt(offset, cause);
    }
    choice.assumption = 'The numbers of the dump fit more than one base. The one that gives text was used.';
    // Digits are as likely to be small numbers as characters.
    choice.isGuess ||= left[0]!.layout.notation.radix === 'characters';
  }
  const reading = left[0]!;
  const { notation } = reading.layout;
  if (notation.littleEndian && reading.evidence.exactRows === 0 && (isOrderOpen || notation.radix !== 16))
    choice.assumption ??=
      'The words of the dump were read lowest byte first, as nearly all machines store them.';
  return { ...choice, reading };
}

/** Only od counts in octal. Null where it could be od or hexdump. */
function customaryRadix(
  { layout, evidence }: Reading,
  { address, mark, body }: Addressed,
  preamble: string,
): 8 | 16 | null {
  if (address.length !== OD_ADDRESS_DIGITS || mark !== '') return 16;
  const named = /\b(od|hexdump)\b/.exec(preamble)?.[1];
  if (named) return named === 'od' ? 8 : 16;
  const { radix, size } = layout.notation;
  if (size === 1) return radix === 16 || radix === 10 ? 8 : null;
  if (size > 2 || evidence.textRows > 0) return 8;
  // hexdump gives each word eight columns, but in its plain mode.
  if (/^(?: {4}\w{4}| {3}\d{5}| {2}\d{6})\b/.test(body) && evidence.exactRows === 0) return 16;
  return radix === 16 ? null : 8;
}

/** Words are numbers, lowest byte first; groups are bytes in their order. False for both where it could be either. */
function hasCustomaryOrder({ layout, evidence }: Reading, { address, mark, body }: Addressed): boolean {
  const { radix, size, littleEndian } = layout.notation;
  if (size === 1 || radix === 8 || radix === 10) return true;
  if (evidence.shortWord) return littleEndian === (evidence.shortWord === 'right');
  if (/^\s*0x/.test(body) || evidence.hasEnd) return littleEndian;
  if (mark === '') return littleEndian && (evidence.textRows === 0 || address.length === OD_ADDRESS_DIGITS);
  // A short word that is all alone shows only by its indent.
  if (evidence.longestRow === size && /^ {3}/.test(body)) return false;
  return !littleEndian && (radix === 2 || (size !== 4 && size !== 8));
}

function areSame(one: Run[], other: Run[]): boolean {
  const isSameRun = ({ row, length }: Run, index: number): boolean => {
    const rival = other[index]!;
    for (let at = 0; at < Math.min(length, row.length); at++) if (row[at] !== rival.row[at]) return false;
    return length === rival.length;
  };
  return one.length === other.length && one.every(isSameRun);
}

function isPrintable(runs: Run[]): boolean {
  const bytes = runs.flatMap(({ row, length }) => Array.from(row).slice(0, length));
  return bytes.length >= TELLING_COUNT && /^[ -~\t\r\n]+$/.test(Buffer.from(bytes).toString('latin1'));
}
