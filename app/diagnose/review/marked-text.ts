import type { Chunks } from '../../bytes/chunks';
import { startsWithBom, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';

/** The start of a character that never ends: one invalid sequence, of the size of U+FFFD. */
const INVALID = [0xf0, 0x9f, 0x98];

/** Text as UTF-8 in which invalid bytes are still invalid, so that nothing can save them as U+FFFD unnoticed. */
export async function* markedText(
  bytes: Chunks,
  encoding: EncodingName,
  dropsBom = false,
): AsyncGenerator<Uint8Array> {
  const faults: number[] = [];
  const decoder = new Decoder(encoding, { onError: 'replace', onFault: ({ index }) => faults.push(index) });
  for await (const piece of decoder.stream(bytes)) {
    for (const index of faults.splice(0)) piece.set(INVALID, index);
    yield dropsBom && startsWithBom(piece, 'utf-8') ? piece.subarray(3) : piece;
    dropsBom = false;
  }
}

export function continuesCharacter(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
