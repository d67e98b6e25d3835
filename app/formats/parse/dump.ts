import type { Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { linesOf, MAX_LINE, type Line } from './lines';

/** The bytes are the second group. What follows them is the text column, which says nothing new. */
const LAYOUTS = {
  /** xxd, and debuggers that copy its colon. */
  colon:
    /^\s*(?:0x)?([\da-f]{4,16}):[ \t]+((?:[\da-f]{2} ){8} (?:[\da-f]{2} ){7}[\da-f]{2}|(?:[\da-f]{2})+(?: (?:[\da-f]{2})+)*)(?= {2}| ?$)/i,
  /** hexdump -C, od -tx1, Wireshark, Format-Hex. */
  bytes: /^\s*([\da-f]{4,16})[ \t]+([\da-f]{2}(?: {1,2}[\da-f]{2}(?!\S)){0,15})(?!\S)/i,
  /** hexdump and od -x, which show little-endian words. */
  words: /^([\da-f]{7})((?: [\da-f]{4}){1,8})\s*$/i,
};
const LAST_ADDRESS = /^\s*([\da-f]{4,16})\s*$/i;

/** Web pages turn spaces into no-break ones. */
const withPlainSpaces = (text: string): string => text.replaceAll('\xc2\xa0', ' ');

export type DumpLayout = keyof typeof LAYOUTS;

export function dumpLayoutOf(head: string): DumpLayout | null {
  const [first = '', second = ''] = withPlainSpaces(head)
    .trimStart()
    .split(/\r\n?|\n/, 2);
  if (LAYOUTS.colon.test(first)) return 'colon';
  if (LAYOUTS.words.test(first)) return 'words';
  const row = LAYOUTS.bytes.exec(first);
  // One short row could also be bytes in uneven groups.
  return row && (/^0+$/.test(row[1]!) || LAYOUTS.bytes.test(second) || first.includes('|')) ? 'bytes' : null;
}

/** Checks the addresses, so a lost row is noticed, and fills in the rows that `*` stands for. */
export async function* readDump(input: Chunks, layout: DumpLayout): AsyncGenerator<Uint8Array> {
  const output = new Uint8Array(MAX_LINE);
  let length = 0;
  // A row waits for the next address, which says how much of it there is.
  let row = Buffer.alloc(0);
  let rowAddress: string | undefined;
  let repeatOffset: number | null = null;
  let radix: number | undefined;

  function distanceTo(address: string, { offset }: Line): number {
    if (rowAddress === undefined) return 0;
    const distanceIn = (base: number): number => parseInt(address, base) - parseInt(rowAddress!, base);
    const fits = (distance: number): boolean =>
      repeatOffset === null
        ? distance === row.length || (layout === 'words' && distance === row.length - 1)
        : distance >= row.length && distance % row.length === 0;
    // od counts in octal unless told otherwise.
    if (repeatOffset === null && row.length >= 8)
      radix ??= [16, 8, 10].find((base) => fits(distanceIn(base)));
    const distance = distanceIn(radix ?? (layout === 'bytes' && address.length === 7 ? 8 : 16));
    if (fits(distance)) return distance;
    throw dataErrorAt(
      offset,
      `The dump has lost or gained bytes between the addresses ${rowAddress} and ${address},`,
    );
  }

  for await (const lines of linesOf(input)) {
    for (const line of lines) {
      const text = withPlainSpaces(line.text).trim();
      const match = LAYOUTS[layout].exec(text) ?? LAST_ADDRESS.exec(text);
      if (!match) {
        if (text === '*' && row.length > 0) repeatOffset = line.offset;
        else if (text !== '') throw dataErrorAt(line.offset, 'Not a row of a hex dump');
        continue;
      }
      for (let left = distanceTo(match[1]!, line); left > 0; left -= row.length) {
        if (length + row.length > output.length) {
          yield output.subarray(0, length);
          length = 0;
        }
        output.set(row, length);
        length += Math.min(left, row.length);
      }
      row = Buffer.from(match[2]?.replaceAll(' ', '') ?? '', 'hex');
      if (layout === 'words') row.swap16();
      rowAddress = match[1];
      repeatOffset = null;
    }
  }
  if (repeatOffset !== null)
    throw dataErrorAt(repeatOffset, 'No address says how many rows are meant by the *');
  yield output.subarray(0, length);
  yield row;
}
