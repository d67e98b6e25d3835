import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { BASE64 } from './layers';
import { Tally } from './names';

const BEGIN = /^-----BEGIN [A-Z\d ]{1,60}-----\r?\n/gm;
/** Encrypted keys and PGP armour have fields above the digits. */
const DIGITS = /([\w-]{1,60}: .{0,500})|[^ \t\r\n]/g;
/** PGP puts a checksum below them. */
const DIGITS_END = /\r?\n=[\w+/]{4}\r?\n|(?:\r?\n)?-----/g;

export const pem: TextFormat = (head) =>
  head.search(BEGIN) >= 0 ? { format: 'PEM', scanner: blocks } : null;

function* blocks(cursor: Cursor): Scan {
  const labels = new Tally();
  for (let line; (line = yield* cursor.seek(BEGIN));) {
    cursor.skip(line.length);
    const label = line.slice('-----BEGIN '.length, line.lastIndexOf('-----'));
    yield* cursor.seek(DIGITS);
    // The text of a signed message stands between two armour lines as it is.
    const style = label === 'PGP SIGNED MESSAGE' ? {} : BASE64;
    yield* cursor.value({ name: labels.numbered(label), column: label, kind: 'block', style }, DIGITS_END);
    if (cursor.next === '') cursor.fail(`The ${label} is cut short, and lacks its END line`);
  }
}
