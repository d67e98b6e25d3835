import type { Chunks } from '../../bytes/chunks';
import { Places } from '../../bytes/places';
import type { ByteRange } from '../../bytes/source';
import type { NotationName } from '../../characters/notations/signs';
import type { EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import type { Mixture } from '../../encodings/mixed/judge-mixture';
import { MixtureSampler } from '../../encodings/mixed/mixture-sampler';
import { mayMixWithUtf8 } from '../../encodings/mixed/words';
import { SegmentBlocks } from '../../garbling/line-segments';
import { Surveyor, type Survey } from '../../garbling/text/survey';
import { HiddenCharacters } from './hidden-characters';
import { LineEnds } from './line-ends';
import { SignedLines } from './signed-lines';

/** All that one pass over a text can tell. */
export interface TextScan {
  encoding: EncodingName;
  invalid: Places;
  truncated: ByteRange | null;
  lineEnds: LineEnds;
  hidden: HiddenCharacters;
  /** Where UTF-8 is mixed with a code page. */
  mixture: Mixture | null;
  /** For each notation of escapes whose sign the text has, the first lines that have it. */
  signedLines: Map<NotationName, string[]>;
  /** Null where there were faults, whose U+FFFD it would take for the text's own. */
  survey: Survey | null;
}

export async function scanText(
  chunks: Chunks,
  encoding: EncodingName,
  listFrom: number,
  onFault?: (offset: number) => void,
): Promise<TextScan> {
  const invalid = new Places(listFrom);
  let truncated: ByteRange | null = null;
  const decoder = new Decoder(encoding, {
    onError: 'replace',
    onFault(fault) {
      if (fault.truncated) truncated = { offset: fault.offset, length: fault.length };
      else invalid.add(fault);
      onFault?.(fault.offset);
    },
  });
  const lineEnds = new LineEnds(decoder, listFrom);
  const hidden = new HiddenCharacters(decoder, listFrom);
  const sampler = mayMixWithUtf8(encoding) ? new MixtureSampler(encoding) : null;
  const [blocks, signed, surveyor] = [new SegmentBlocks(), new SignedLines(), new Surveyor()];
  const sample = (block: Buffer): void => {
    signed.add(block);
    if (decoder.faults === 0) surveyor.add(block);
  };

  for await (const chunk of chunks) {
    sampler?.add(chunk);
    for (const text of decoder.write(chunk)) {
      lineEnds.add(text);
      hidden.add(text);
      for (const block of blocks.add(text)) sample(block);
    }
  }
  // All that can be left is a character cut short.
  Array.from(decoder.end());
  for (const block of blocks.end()) sample(block);
  lineEnds.end();
  hidden.end(decoder.consumed);
  return {
    encoding,
    invalid,
    truncated,
    lineEnds,
    hidden,
    mixture: (await sampler?.end()) ?? null,
    signedLines: signed.end(),
    survey: decoder.faults === 0 ? surveyor.end() : null,
  };
}
