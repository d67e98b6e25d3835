import type { Transform } from 'node:stream';
import type { Zlib } from 'node:zlib';
import type { Chunks } from '../bytes/chunks';

/** One of node:zlib's streams, driven a chunk at a time so that input can be borrowed and output never piles up. */
export class NativeStream {
  private wake = (): void => {};
  private error: Error | undefined;
  private ended = false;

  constructor(private readonly stream: Transform & Zlib) {
    stream.on('readable', () => this.wake());
    stream.on('error', (error) => {
      this.error = error;
      this.wake();
    });
    stream.on('end', () => {
      this.ended = true;
      this.wake();
    });
  }

  /** Gives the number of bytes used, which is short where the compressed data ends. */
  async *write(chunk: Uint8Array): AsyncGenerator<Uint8Array, number> {
    const before = this.stream.bytesWritten;
    let written = false;
    this.stream.write(chunk, (error) => {
      written = !error;
      this.wake();
    });
    yield* this.outputUntil(() => written);
    return this.stream.bytesWritten - before;
  }

  async *end(): AsyncGenerator<Uint8Array> {
    this.stream.end();
    yield* this.outputUntil(() => this.ended);
  }

  close(): void {
    this.stream.destroy();
  }

  private async *outputUntil(isDone: () => boolean): AsyncGenerator<Uint8Array> {
    for (;;) {
      const output = this.stream.read() as Buffer | null;
      if (output) yield output;
      else if (this.error) throw this.error;
      else if (isDone()) return;
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}

/** Runs `input` through one of node:zlib's streams, up to where the compressed data ends. */
export async function* through(input: Chunks, transform: Transform & Zlib): AsyncGenerator<Uint8Array> {
  const stream = new NativeStream(transform);
  try {
    for await (const chunk of input) if ((yield* stream.write(chunk)) < chunk.length) return;
    yield* stream.end();
  } finally {
    stream.close();
  }
}

/** What zlib holds against the data. Null for any other error. */
export function zlibComplaint(error: unknown): string | null {
  const { code, message } = error as NodeJS.ErrnoException;
  return code?.startsWith('Z_') ? message : null;
}
