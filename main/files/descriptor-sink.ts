import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ByteSink } from '@app/bytes/chunks';
import { cancelledError } from '@app/errors';
import { errorCode, fileError } from './file-errors';

/** Somewhere open for writing. Threads share descriptors, so a worker can write to it too. */
export interface WriteTarget {
  fd: number;
  /** What messages call it. */
  name: string;
}

/** Blocking writes. A reader that has closed its pipe cancels the work. */
export function descriptorSink({ fd, name }: WriteTarget): ByteSink {
  return {
    async write(chunk) {
      for (let written = 0; written < chunk.length;) {
        try {
          written += writeSync(fd, chunk, written);
        } catch (error) {
          // Windows may call it the end of the file.
          if (errorCode(error) === 'EPIPE' || errorCode(error) === 'EOF') throw cancelledError();
          // A full pipe that another program has made non-blocking.
          if (errorCode(error) !== 'EAGAIN') throw fileError(error, 'write', name);
          await sleep(1);
        }
      }
    },
  };
}
