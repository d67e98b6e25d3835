import { isAscii, isUtf8 } from 'node:buffer';
import { copyOf } from '../../bytes/chunks';
import { memorySource } from '../../bytes/source';
import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import { Utf8Reader, wholeUtf8Length } from '../../encodings/codecs/utf8';
import { detectEncoding } from '../../encodings/detection';
import { INVALID } from '../../encodings/marks';
import { decodeLoosely } from '../../encodings/strings';
import { LineBlocks, lineEnd, type LineBlock } from './byte-lines';
import { Places } from './places';

const MAX_SAMPLES = 40;
const SAMPLE_LEAD_IN = 80;
const SAMPLE_SIZE = 400;
/** In bits. Less than this is a close call, which a legacy line that is valid UTF-8 by chance can win. */
const UTF8_ADVANTAGE = 6;
/** In bits, over a plain letter in the same place. The letters of a word cost less, stray bytes more. */
const MAX_LETTER_COST = 10;

export function mayMixWithUtf8(encoding: EncodingName): boolean {
  const { family, group } = ENCODINGS[encoding];
  return family === 'utf-8' || (family.endsWith('-byte') && group !== 'EBCDIC' && encoding !== 'ascii');
}

/** Finds the legacy lines of a UTF-8 text, or the UTF-8 lines of a legacy one. */
export class ForeignLines {
  readonly places: Places;
  private readonly blocks = new LineBlocks();
  private readonly reader = new Utf8Reader();
  private readonly samples: Uint8Array[] = [];
  private hasOwnLines = false;

  constructor(
    private readonly encoding: EncodingName,
    listFrom: number,
  ) {
    this.places = new Places(listFrom);
  }

  add(chunk: Uint8Array): void {
    this.examine(this.blocks.add(chunk));
  }

  /** The legacy encoding that is mixed with UTF-8, if the lines found read as text in their own encoding. */
  async end(): Promise<EncodingName | null> {
    this.examine(this.blocks.end());
    if (!this.hasOwnLines || this.samples.length === 0) return null;
    const { textCost } = await import('../../judge');
    const holdsForMost = (test: (line: Uint8Array) => boolean): boolean =>
      this.samples.filter(test).length * 2 > this.samples.length;
    const read = (line: Uint8Array, encoding: EncodingName): string => decodeLoosely(line, encoding).text;

    if (this.encoding !== 'utf-8') {
      const isUtf8Text = (line: Uint8Array): boolean =>
        textCost(read(line, 'utf-8')) + UTF8_ADVANTAGE < textCost(read(line, this.encoding));
      return holdsForMost(isUtf8Text) ? this.encoding : null;
    }
    const { encoding } = await detectEncoding(memorySource(Buffer.concat(this.samples)));
    if (encoding === null || encoding === 'utf-8' || !mayMixWithUtf8(encoding)) return null;
    const isLegacyText = (line: Uint8Array): boolean => {
      const text = read(line, encoding);
      const count = text.replace(/[\0-\x7f]/g, '').length;
      return textCost(text) <= textCost(text.replace(/[^\0-\x7f]/g, 'e')) + MAX_LETTER_COST * count;
    };
    return holdsForMost(isLegacyText) ? encoding : null;
  }

  private examine({ bytes, offset }: LineBlock): void {
    if (isAscii(bytes)) return;
    if (this.encoding === 'utf-8' && isUtf8(bytes)) {
      this.hasOwnLines = true;
      return;
    }
    for (let start = 0, end; start < bytes.length; start = end) {
      end = lineEnd(bytes, start);
      let first = start;
      while (first < end && bytes[first]! < 0x80) first++;
      if (first === end) continue;
      const isForeign =
        this.encoding === 'utf-8' ? this.isMostlyInvalid(bytes, first, end) : this.isValid(bytes, first, end);
      if (!isForeign) {
        this.hasOwnLines = true;
        continue;
      }
      this.places.add({ offset: offset + start, length: end - start });
      if (this.samples.length < MAX_SAMPLES)
        this.keepSample(bytes.subarray(Math.max(start, first - SAMPLE_LEAD_IN), end));
    }
  }

  private keepSample(line: Uint8Array): void {
    const part = line.subarray(0, SAMPLE_SIZE);
    this.samples.push(copyOf(this.encoding === 'utf-8' ? part : part.subarray(0, wholeUtf8Length(part))));
  }

  private isValid(bytes: Uint8Array, start: number, end: number): boolean {
    // Most legacy lines fail at their first character, which saves a call.
    this.reader.read(bytes, start);
    return this.reader.code >= 0 && isUtf8(bytes.subarray(start, end));
  }

  /** A UTF-8 line with a little damage is not in another encoding. */
  private isMostlyInvalid(bytes: Uint8Array, start: number, end: number): boolean {
    let balance = 0;
    for (let at = start; at < end;) {
      at += this.reader.read(bytes, at);
      if (this.reader.code === INVALID) balance++;
      else if (this.reader.code >= 0x80) balance--;
    }
    return balance > 0;
  }
}
