import type { Chunks } from '../../bytes/chunks';
import { KIB } from '../../numbers';

/** The text as strings that never split a character, each from about `size` bytes. */
export async function* stringsOf(text: Chunks, size = 64 * KIB): AsyncGenerator<string> {
  for await (const chunk of text) {
    const buffer = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let start = 0, end; start < buffer.length; start = end) {
      for (end = start + size; (buffer[end] ?? 0) >> 6 === 2;) end++;
      yield buffer.toString('utf8', start, end);
    }
  }
}

/** Converts text piece by piece. `settled` says how much of a piece cannot be changed by what follows it. */
export async function* mapText(
  input: Chunks,
  convert: (text: string) => string,
  settled = (text: string): number => text.length,
): AsyncGenerator<Uint8Array> {
  let held = '';
  for await (const piece of stringsOf(input)) {
    const text = held + piece;
    const end = settled(text);
    held = text.slice(end);
    yield Buffer.from(convert(text.slice(0, end)));
  }
  yield Buffer.from(convert(held));
}
