import { CHUNK_SIZE, collect, type Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { CutError } from './cut';
import { EscapedStringReader } from './escaped-string';
import type { Recogniser } from './form';
import { linesOf, type Line } from './lines';

/** `$1 = `, `$1 = 0x4020 <name> ` or `0x4020 <name>:`, before the value. */
const OPENING =
  /^\s*(?:(\$\d+ = (?:\([\w *]+\) )?(?:0x[\da-f]+ (?:<[^>]*> )?)?)|(0x[\da-f]+(?: <[^>]*>)?:\s+(?=")))?(\{?)/;
const ELEMENT =
  /\s*(?:"((?:[^"\\]|\\.)*)"|(-?\d+|0x[\da-f]+)(?: '(?:\\\d+|\\?.)')?|'(\\\d+|\\?.)')(?: <repeats (\d+) times>)?(?:,|(?=\.{3}|\}|\s*$))/y;

/** What gdb prints for an array or a string: `"ab", '\000' <repeats 30 times>` or `{0x61, 0x0 <repeats 31 times>}`. */
export const gdbValue: Recogniser = (head) => {
  const [opening, history, address, brace] = OPENING.exec(head)!;
  const value = head.slice(opening.length);
  const hasRepeats = / <repeats \d+ times>/.test(value);
  const hasCharacters = /^-?\d+ '/.test(value);
  if (!(history || address || hasRepeats || hasCharacters) || !(brace ? /^-?\d/ : /^["']/).test(value))
    return null;
  return {
    name: 'a value from gdb',
    // Small numbers in decimal may be of any size.
    marked: !brace || hasCharacters || value.startsWith('0x'),
    read: ({ from }) => readElements(from(opening.length), opening.length, brace ? '}' : ''),
  };
};

async function* readElements(input: Chunks, start: number, closer: string): Chunks {
  let isClosed = false;
  let end = start;
  for await (const lines of linesOf(input, start)) {
    for (const line of lines) {
      const at: number = isClosed ? 0 : yield* readLine(line);
      const rest = line.text.slice(at).trim();
      end = line.offset + line.text.length;
      if (rest.startsWith('...')) throw new CutError(line.offset + at);
      if (rest.startsWith('<incomplete sequence'))
        throw new CutError(
          line.offset + at,
          'Print this with p/x: gdb may have dropped a byte before the incomplete sequence',
        );
      if (rest !== '' && (isClosed || rest !== closer))
        throw dataErrorAt(line.offset + at, 'Not a part of an array of bytes');
      isClosed ||= rest !== '' || (closer === '' && !line.text.trimEnd().endsWith(','));
    }
  }
  if (!isClosed) throw dataErrorAt(end, 'The end of the value is missing');
}

/** Gives the index where the elements end. */
async function* readLine({ text, offset }: Line): AsyncGenerator<Uint8Array, number> {
  const pattern = new RegExp(ELEMENT);
  let at = 0;
  for (let match; (match = pattern.exec(text)); at = pattern.lastIndex) {
    const [element, string, number, character, repeats = '1'] = match;
    const start = offset + at + element.search(/\S/);
    const bytes =
      number === undefined ? await unescaped(string ?? character!, start + 1) : byteOf(number, start);
    const batch = Math.max(1, Math.floor(CHUNK_SIZE / bytes.length));
    for (let left = bytes.length > 0 ? Number(repeats) : 0; left > 0; left -= batch)
      yield Buffer.alloc(Math.min(left, batch) * bytes.length, bytes);
  }
  return at;
}

function byteOf(number: string, offset: number): Uint8Array {
  const value = /^0\d/.test(number) ? parseInt(number, 8) : Number(number);
  if (value < -128 || value > 255) throw dataErrorAt(offset, `"${number.slice(0, 24)}" is not a byte`);
  return Uint8Array.of(value);
}

async function unescaped(text: string, offset: number): Promise<Uint8Array> {
  if (!text.includes('\\')) return Buffer.from(text, 'latin1');
  async function* input(): Chunks {
    yield Buffer.from(text, 'latin1');
  }
  return collect(new EscapedStringReader(null, 'other').read(input(), offset));
}
