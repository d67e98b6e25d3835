import type { Chunks } from '../../bytes/chunks';
import { ENCODINGS, impliesBom, isUnicode, startsWithBom } from '../catalogue';
import { Decoder } from '../decoder';
import { Encoder } from '../encoder';
import { unmappableError, type Place } from '../faults';
import { LineEndRewriter } from '../line-ends';
import { LossTally, type Losses } from './losses';
import type { Conversion } from './request';

const UTF8_BOM_LENGTH = 3;

export interface ConversionRun {
  output: Chunks;
  /** Complete once `output` has ended. */
  losses: Losses;
}

/** Streams a conversion. Every place that it names is in the source. */
export function convert(input: Chunks, { from, to, bom, eol, onError }: Conversion): ConversionRun {
  const tally = new LossTally();
  const rewriter = eol === 'keep' ? null : new LineEndRewriter(eol, ENCODINGS[from].group === 'EBCDIC');
  /** Where the decoder's latest piece has a U+FFFD of its own making, which is counted already. */
  const replaced: number[] = [];
  let replacedMet = 0;
  let originOf = (index: number): number => index;

  const decoder: Decoder = new Decoder(from, {
    onError,
    onFault({ offset, index }) {
      tally.addInvalid(() => ({ offset, line: decoder.lineAt(index) }));
      if (onError === 'replace' && !isUnicode(to)) replaced.push(index);
    },
  });
  const encoder = new Encoder(to, {
    bom: bom === 'auto' ? impliesBom(to) : bom === 'add',
    onError: onError === 'skip' ? 'skip' : 'replace',
    onFault(codePoint, position) {
      const index = originOf(position);
      const locate = (): Place => ({ offset: decoder.rangeAt(index).offset, line: decoder.lineAt(index) });
      if (onError === 'fail') throw unmappableError(to, codePoint, locate());
      if (replaced[replacedMet] === index) replacedMet++;
      else tally.addLost(codePoint, locate);
    },
  });

  async function* output(): AsyncGenerator<Uint8Array> {
    let mayHaveBom = !impliesBom(from);
    for await (const piece of decoder.stream(input)) {
      const start = mayHaveBom && startsWithBom(piece, 'utf-8') ? UTF8_BOM_LENGTH : 0;
      mayHaveBom = false;
      const text = piece.subarray(start);
      const origins = rewriter?.originsIn(text);
      originOf = (index) => start + (origins?.(index) ?? index);
      yield* encoder.write(rewriter?.rewrite(text) ?? text);
      replaced.length = replacedMet = 0;
    }
    yield* encoder.end();
  }
  return { output: output(), losses: tally.losses };
}
