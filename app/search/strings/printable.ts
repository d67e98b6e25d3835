/** Controls, what can reorder or break a line, and code points that stand for nothing. A tab is allowed. */
const UNPRINTABLE = /[\0-\x08\n-\x1f\x7f-\x9f\p{Cn}\p{Co}\p{Bidi_Control}\u2028\u2029\ufeff]+/gu;

/** The planes after this hold no script. */
const LAST_PRINTABLE = 0x3ffff;

let table: Uint8Array | undefined;

/** By code point up to U+FFFF: 1 where it can be part of a string. */
export function printableTable(): Uint8Array {
  if (table) return table;
  const units = new Uint16Array(0x10000);
  for (let unit = 0; unit < units.length; unit++) units[unit] = unit;
  const text = Buffer.from(units.fill(0, 0xd800, 0xe000).buffer).toString('utf16le');
  table = new Uint8Array(0x10000).fill(1);
  for (const { index, 0: run } of text.matchAll(UNPRINTABLE)) table.fill(0, index, index + run.length);
  return table;
}

/** False for the negative codes of a reader. */
export function isPrintable(code: number): boolean {
  return code > 0xffff ? code <= LAST_PRINTABLE : code >= 0 && (table ?? printableTable())[code] === 1;
}
