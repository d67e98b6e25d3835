import { labelOf, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import { findEncoding } from '../../encodings/names';
import { dataErrorAt, isFailure } from '../../errors';
import { visibleText } from '../../visible-text';

export function charsetNamed(name: string, offset: number): EncodingName {
  // The -i of ISO-8859-8-I says only that Hebrew is in logical order.
  const encoding = findEncoding(name.replace(/(?<=8859-[68])-[ie]$/i, ''));
  if (!encoding) throw dataErrorAt(offset, `The header names an unknown encoding, "${visibleText(name)}",`);
  return encoding;
}

/** Decodes parts of a header as one text, so a character may be split between two. Its errors point at the part. */
export class PartDecoder {
  private readonly decoder: Decoder;
  private offset = 0;

  constructor(readonly encoding: EncodingName) {
    this.decoder = new Decoder(encoding);
  }

  /** `bytes` has one character for each byte. */
  write(bytes: string, offset: number): string {
    this.offset = offset;
    return this.textOf(this.decoder.write(Buffer.from(bytes, 'latin1')));
  }

  end(): string {
    return this.textOf(this.decoder.end());
  }

  private textOf(pieces: Iterable<Uint8Array>): string {
    try {
      return Array.from(pieces, (piece) => Buffer.from(piece).toString()).join('');
    } catch (error) {
      if (!isFailure(error, 'data')) throw error;
      throw dataErrorAt(
        this.offset,
        `Not valid ${labelOf(this.encoding)}: the part of the header that starts`,
      );
    }
  }
}

const ESCAPES = { '%': /%[\da-f]{2}/gi, '=': /=[\da-f]{2}/gi };

/** Turns each `%C3` or `=C3` into the character of that number. */
export function unescapeBytes(text: string, mark: keyof typeof ESCAPES): string {
  return text.replace(ESCAPES[mark], (escape) => String.fromCharCode(parseInt(escape.slice(1), 16)));
}
