import type { Chunks } from '../../bytes/chunks';
import type { ByteRange } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import type { Mixture } from '../../encodings/mixed/judge-mixture';
import { MixtureSampler } from '../../encodings/mixed/mixture-sampler';
import { mayMixWithUtf8 } from '../../encodings/mixed/words';
import { HiddenCharacters } from './hidden-characters';
import { LineEnds } from './line-ends';
import { Places } from '../../bytes/places';

/** All that one pass over a text can tell. */
export interface TextScan {
  encoding: EncodingName;
  invalid: Places;
  truncated: ByteRange | null;
  lineEnds: LineEnds;
  hidden: HiddenCharacters;
  /** Where UTF-8 is mixed with a code page. */
  mixture: Mixture | null;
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

  for await (const chunk of chunks) {
    sampler?.add(chunk);
    for (const text of decoder.write(chunk)) {
      lineEnds.add(text);
      hidden.add(text);
    }
  }
  // All that can be left is a character cut short.
  Array.from(decoder.end());
  lineEnds.end();
  hidden.end(decoder.consumed);
  return { encoding, invalid, truncated, lineEnds, hidden, mixture: (await sampler?.end()) ?? null };
}
