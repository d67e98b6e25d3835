import { dataErrorAt } from '../../errors';
import { MAX_NESTING } from '../../limits';
import { groupDigits, KIB } from '../../numbers';
import type { StepRunner } from '../step-runner';
import { stringsOf } from '../text/strings';

const OUTSIDE = /[ \t\r\n]+|[\w.+-]+|[^]/uy;
const INSIDE = /[^"\\\0-\x1f]+|[^]/uy;
const SCALAR = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null)$/;
const MAX_SCALAR_LENGTH = 64 * KIB;
/** Small, since deep nesting multiplies it. */
const PIECE_SIZE = 4 * KIB;

/** Changes only the space between tokens, so numbers and escapes stay as they are written. */
export const prettyJson: StepRunner = {
  async *run(input) {
    const printer = new Printer();
    for await (const piece of stringsOf(input, PIECE_SIZE)) yield Buffer.from(printer.print(piece));
    yield Buffer.from(printer.end());
  },
};

class Printer {
  private offset = 0;
  private readonly closers: string[] = [];
  private wanted: 'a value' | 'a key' | 'a colon' | 'a comma' = 'a value';
  private string: 'outside' | 'inside' | 'escaped' = 'outside';
  /** A number or a word, which may go on in the next piece. */
  private scalar = '';
  private previous = '';

  print(text: string): string {
    let output = '';
    for (let at = 0, token; at < text.length; at += token.length) {
      const pattern = this.string === 'outside' ? OUTSIDE : INSIDE;
      pattern.lastIndex = at;
      token = pattern.exec(text)![0];
      output += this.string === 'outside' ? this.outside(token) : this.inside(token);
      this.offset += Buffer.byteLength(token);
    }
    return output;
  }

  end(): string {
    const rest = this.endScalar();
    if (this.string !== 'outside' || this.closers.length > 0)
      throw dataErrorAt(this.offset, 'The JSON is cut short');
    return this.previous ? `${rest}\n` : '';
  }

  private inside(token: string): string {
    if (token < ' ')
      throw dataErrorAt(this.offset, 'A JSON string has a line end or another control character');
    if (this.string === 'escaped') this.string = 'inside';
    else if (token === '\\' || token === '"') this.string = token === '"' ? 'outside' : 'escaped';
    return token;
  }

  private outside(token: string): string {
    if (!/^[\w.+-]/.test(token) || this.scalar.length > MAX_SCALAR_LENGTH) {
      return this.endScalar() + (/^[ \t\r\n]/.test(token) ? '' : this.place(token, this.offset));
    }
    this.scalar += token;
    return '';
  }

  private endScalar(): string {
    const { scalar } = this;
    this.scalar = '';
    return scalar && this.place(scalar, this.offset - scalar.length);
  }

  /** Checks that the token may come next, and gives it with the space before it. */
  private place(token: string, offset: number): string {
    const { closers, wanted, previous } = this;
    const isFirst = previous === '{' || previous === '[';
    const lineEnd = (): string => `\n${'  '.repeat(closers.length)}`;
    this.previous = token;
    if (token === closers.at(-1) && (isFirst || wanted === 'a comma')) {
      closers.pop();
      this.wanted = closers.length > 0 ? 'a comma' : 'a value';
      return isFirst ? token : lineEnd() + token;
    }
    if ((token === ',' && wanted === 'a comma') || (token === ':' && wanted === 'a colon')) {
      this.wanted = token === ',' && closers.at(-1) === '}' ? 'a key' : 'a value';
      return token;
    }
    const opens = token === '{' || token === '[';
    const fits =
      token === '"' ? /key|value/.test(wanted) : wanted === 'a value' && (opens || SCALAR.test(token));
    if (!fits) throw dataErrorAt(offset, `The JSON needs ${wanted}`);
    const lead = previous === ':' ? ' ' : previous && lineEnd();
    if (token === '"') this.string = 'inside';
    if (opens && closers.push(token === '{' ? '}' : ']') > MAX_NESTING)
      throw dataErrorAt(offset, `The JSON is nested more than ${groupDigits(MAX_NESTING)} deep`);
    if (opens) this.wanted = token === '{' ? 'a key' : 'a value';
    else this.wanted = wanted === 'a key' ? 'a colon' : closers.length > 0 ? 'a comma' : 'a value';
    return lead + token;
  }
}
