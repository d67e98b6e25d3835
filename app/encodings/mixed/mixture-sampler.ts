import { isAscii, isUtf8 } from 'node:buffer';
import { copyOf } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import type { EncodingName } from '../catalogue';
import { wholeUtf8Length } from '../codecs/utf8';
import { LineBlocks, lineEnd, type LineBlock } from './byte-lines';
import type { Mixture } from './judge-mixture';
import { continuationBytesIn, wordsIn, type Word } from './words';

const MAX_LEGACY_SAMPLES = 60;
const SAMPLE_LEAD_IN = 80;
const SAMPLE_SIZE = 400;
/** Words are kept by their length, so that the short ones that are valid by chance cannot crowd out a long one. */
const UTF8_SAMPLES = { lengths: 6, ofEach: 16 };

/** Gathers what is needed to tell whether a text mixes UTF-8 with a code page, line by line or field by field. */
export class MixtureSampler {
  private readonly blocks = new LineBlocks();
  private readonly legacyLines: Uint8Array[] = [];
  private readonly utf8Words = Array.from({ length: UTF8_SAMPLES.lengths }, () => new Set<string>());
  private legacyWordCount = 0;
  private hasUtf8 = false;

  constructor(private readonly encoding: EncodingName) {}

  add(chunk: Uint8Array): void {
    this.examine(this.blocks.add(chunk));
  }

  async end(): Promise<Mixture | null> {
    const { bytes, offset } = this.blocks.end();
    // A last character that was cut short is not in another encoding.
    this.examine({
      offset,
      bytes: this.encoding === 'utf-8' ? bytes.subarray(0, wholeUtf8Length(bytes)) : bytes,
    });
    if (!this.hasUtf8 || this.legacyWordCount === 0) return null;
    const { judgeMixture } = await import('./judge-mixture');
    const words = this.utf8Words.flatMap((each) => [...each]).map((word) => Buffer.from(word, 'latin1'));
    return judgeMixture(this.legacyLines, this.legacyWordCount, words, this.encoding === 'utf-8');
  }

  private examine({ bytes }: LineBlock): void {
    if (isAscii(bytes)) return;
    if (this.encoding === 'utf-8' && isUtf8(bytes)) {
      this.hasUtf8 = true;
      return;
    }
    for (let start = 0, end; start < bytes.length; start = end) {
      end = lineEnd(bytes, start);
      const words = wordsIn(bytes, start, end);
      const valid = words.filter(({ isValidUtf8 }) => isValidUtf8);
      this.hasUtf8 ||= valid.length > 0;
      if (valid.length === words.length && this.encoding === 'utf-8') continue;
      for (const word of valid) this.keepUtf8(bytes.subarray(word.start, word.end));
      this.legacyWordCount += words.length - valid.length;
      const legacy = words.find(({ isValidUtf8 }) => !isValidUtf8);
      if (legacy && this.legacyLines.length < MAX_LEGACY_SAMPLES)
        this.keepLegacy(bytes.subarray(0, end), Math.max(start, legacy.start - SAMPLE_LEAD_IN), valid);
    }
  }

  private keepUtf8(word: Uint8Array): void {
    const kept = this.utf8Words[Math.min(continuationBytesIn(word), UTF8_SAMPLES.lengths) - 1];
    if (kept && kept.size < UTF8_SAMPLES.ofEach) kept.add(asLatin1(word.subarray(0, SAMPLE_SIZE)));
  }

  private keepLegacy(bytes: Uint8Array, from: number, blanked: readonly Word[]): void {
    const line = copyOf(bytes.subarray(from, from + SAMPLE_SIZE));
    for (const { start, end } of blanked) line.fill(0, Math.max(0, start - from), Math.max(0, end - from));
    this.legacyLines.push(line.filter((byte) => byte !== 0));
  }
}
