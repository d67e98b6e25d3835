import type { Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { linesOf, type Line } from '../parse/lines';
import { foreignByteError } from '../parse/reader';
import { readSpelling } from '../parse/text-input';
import { KIB } from '../../numbers';
import { charsetNamed, PartDecoder, unescapeBytes } from './charset';
import { decodeParameters } from './parameters';

export const ENCODED_WORD = /=\?([\w.:-]+)(?:\*[\w-]*)?\?([bq])\?([^?\r\n]*)\?=/gi;

/** A longer field is read in parts. */
const MAX_FIELD = 256 * KIB;

/** Header fields as text: unfolded, with their encoded words and parameters decoded. */
export function readHeaders(input: Chunks): Chunks {
  return readSpelling(input, async function* ({ from }) {
    const reader = new FieldReader();
    let field: Line = { text: '', offset: 0 };
    for await (const lines of linesOf(from(0))) {
      let output = '';
      for (const line of lines) {
        const isContinued = /^[ \t]/.test(line.text);
        if (isContinued && field.text.length < MAX_FIELD) {
          field.text += line.text;
          continue;
        }
        output += reader.read(field, isContinued);
        field = line;
      }
      yield Buffer.from(output);
    }
    yield Buffer.from(reader.read(field, false));
  });
}

/** Encoded words that follow each other, as one text. */
export function decodeWords(words: string): string {
  return new FieldReader().readAllWords(words);
}

class FieldReader {
  /** Open while encoded words in one encoding follow each other. */
  private words: PartDecoder | null = null;

  read({ text, offset }: Line, isContinued: boolean): string {
    const field = isContinued ? text.replace(/\r?\n$/, '') : text;
    let output = '';
    let at = 0;
    for (const { start, end, text: value } of decodeParameters(field, offset)) {
      output += this.readWords(field.slice(at, start), offset + at) + this.endWords() + value;
      at = end;
    }
    return output + this.readWords(field.slice(at), offset + at) + (isContinued ? '' : this.endWords());
  }

  readAllWords(text: string): string {
    return this.readWords(text, 0) + this.endWords();
  }

  private readWords(text: string, offset: number): string {
    let output = '';
    let at = 0;
    for (const { 0: word, 1: charset, 2: style, 3: payload, index } of text.matchAll(ENCODED_WORD)) {
      const gap = text.slice(at, index);
      // Space between two words is only there to let the line fold.
      if (!this.words || /[^ \t\r\n]/.test(gap)) output += this.readPlain(gap, offset + at);
      const encoding = charsetNamed(charset!, offset + index);
      if (this.words?.encoding !== encoding) output += this.endWords();
      at = index + word.length;
      const bytes = /q/i.test(style!) ? fromQ(payload!) : fromB(payload!, offset + at - payload!.length - 2);
      output += (this.words ??= new PartDecoder(encoding)).write(bytes, offset + index);
    }
    return at < text.length ? output + this.readPlain(text.slice(at), offset + at) : output;
  }

  private readPlain(text: string, offset: number): string {
    const unfolded = text.replace(/\r?\n(?=[ \t])/g, '');
    if (!/[\x80-\xff]/.test(text)) return this.endWords() + unfolded;
    const decoder = new PartDecoder('utf-8');
    return this.endWords() + decoder.write(unfolded, offset) + decoder.end();
  }

  private endWords(): string {
    const rest = this.words?.end() ?? '';
    this.words = null;
    return rest;
  }
}

function fromQ(payload: string): string {
  return unescapeBytes(payload.replaceAll('_', ' '), '=');
}

function fromB(payload: string, offset: number): string {
  const digits = payload.replace(/={1,3}$/, '');
  const foreign = digits.search(/[^\w+/-]/);
  if (foreign >= 0) throw foreignByteError(digits.charCodeAt(foreign), offset + foreign, 'base64');
  if (digits.length % 4 === 1) throw dataErrorAt(offset + digits.length, 'The base64 ends inside a byte');
  return Buffer.from(digits, 'base64').toString('latin1');
}
