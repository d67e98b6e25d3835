// A Windows console takes raw bytes to be in its own code page. Node's streams speak UTF-16 to it instead.
import type { ByteSink } from '@app/bytes/chunks';
import { fileError } from '../files/file-errors';

const CTRL_Z = 0x1a;

export function consoleSink(stream: NodeJS.WriteStream): ByteSink {
  return {
    write: (chunk) =>
      new Promise((resolve, reject) =>
        stream.write(chunk, (error) =>
          error ? reject(fileError(error, 'write', 'the console')) : resolve(),
        ),
      ),
  };
}

/** What is typed, as UTF-8, up to Ctrl+Z. */
export async function* readConsole(lines: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const line of lines) {
    const end = line.indexOf(CTRL_Z);
    if (end !== 0) yield end < 0 ? line : line.subarray(0, end);
    if (end >= 0) return;
  }
}
