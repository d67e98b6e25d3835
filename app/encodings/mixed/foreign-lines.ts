import { isAscii, isUtf8 } from 'node:buffer';
import { copyOf } from '../../bytes/chunks';
import { ENCODINGS, type EncodingName } from '../catalogue';
import { Utf8Reader, wholeUtf8Length } from '../codecs/utf8';
import { INVALID } from '../marks';
import { LineBlocks, lineEnd, type LineBlock } from './byte-lines';
import { Places } from '../../bytes/places';

const MAX_SAMPLES = 40;
const SAMPLE_LEAD_IN = 80;
const SAMPLE_SIZE = 400;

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
    const { legacyEncodingOf, readBetterAsUtf8 } = await import('./foreign-judgement');
    if (this.encoding !== 'utf-8')
      return readBetterAsUtf8(this.samples, this.encoding) ? this.encoding : null;
    const legacy = await legacyEncodingOf(this.samples);
    return legacy && legacy !== 'utf-8' && mayMixWithUtf8(legacy) ? legacy : null;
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
