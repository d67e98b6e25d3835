import type { Transform } from 'node:stream';
import type { Zlib } from 'node:zlib';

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
