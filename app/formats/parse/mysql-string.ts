import { dataErrorAt } from '../../errors';
import type { Recogniser } from './form';
import { ByteReader, code } from './reader';
import { Surroundings } from './surroundings';
import { hasWindowsPath } from './running-text';

const [QUOTE, BACKSLASH] = [code("'"), code('\\')];
const ESCAPES: Record<string, number> = { 0: 0, b: 8, t: 9, n: 10, r: 13, Z: 26 };
/** Only the escapes that mysqldump writes. */
const DUMPED = /^(?:[^'\\]|\\[0nrZ'"\\])*(?:('[\s,;)]*)|\\?)$/;

/** A string as mysqldump writes it. `\0` is a zero whatever follows it, and other bytes stand as they are. */
export const mysqlString: Recogniser = (head, format, { complete }) => {
  const [opening, introducer] = /^\s*(_binary\s*)?'/i.exec(head) ?? [];
  if (opening === undefined || !(format === 'auto' || format === 'mysql')) return null;
  const text = head.slice(opening.length);
  const escapes = text.match(/\\./g)?.join('') ?? '';
  if (!introducer) {
    const dumped = DUMPED.exec(text);
    if (!dumped || (complete && !dumped[1]) || escapes === '' || hasWindowsPath(text)) return null;
    // Other languages write octal so, but would also escape the bytes that cannot be printed.
    const isOctal =
      /\\0[0-7]{2}/.test(text) && !/\\0(?![0-7]{2})|\\[Z"]|[\x01-\x09\x0b-\x1f]/.test(text.trimEnd());
    if (isOctal) return null;
  }
  return {
    name: 'a MySQL string',
    marked: !!introducer || /^(?:\\.)*\\[0Z]/.test(escapes) || /[\x01-\x08]/.test(text),
    holds: 'none',
    read: ({ from }) => new MysqlStringReader().read(from(opening.length), opening.length),
  };
};

/** It starts just after the opening quote. */
class MysqlStringReader extends ByteReader {
  private state: 'inside' | 'escape' | 'quote' | 'after' = 'inside';
  private readonly trailer = new Surroundings();

  protected take(byte: number): void {
    const { state } = this;
    this.state = 'inside';
    if (state === 'escape') {
      const letter = String.fromCharCode(byte);
      // These two keep their backslash, for the sake of LIKE.
      if (letter === '%' || letter === '_') this.emit(BACKSLASH);
      this.emit(ESCAPES[letter] ?? byte);
    } else if (state === 'after' || (state === 'quote' && byte !== QUOTE)) {
      this.state = 'after';
      this.trailer.add(byte, this.offset);
    } else if (state === 'inside' && (byte === QUOTE || byte === BACKSLASH)) {
      this.state = byte === QUOTE ? 'quote' : 'escape';
    } else {
      this.emit(byte);
    }
  }

  protected finish(): void {
    if (this.state === 'inside' || this.state === 'escape')
      throw dataErrorAt(this.offset, 'The closing quote is missing');
    this.trailer.expect(/^[);,]*$/);
  }
}
