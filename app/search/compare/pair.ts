import { CHUNK_SIZE } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import type { Place } from './difference';
import { Pages } from './pages';

/** Up to here, a loop is quicker than a call into native code. */
const SHORT = 256;

/** The two sources, and the measuring of what they have in common. */
export class Pair {
  readonly a: Pages;
  readonly b: Pages;

  constructor(a: ByteSource, b: ByteSource) {
    this.a = new Pages(a);
    this.b = new Pages(b);
  }

  /** How many bytes are equal from `start`, up to `end` and to `most`. */
  async equalAfter(start: Place, end: Place, most = Infinity): Promise<number> {
    const limit = Math.min(end.a - start.a, end.b - start.b, most);
    for (let done = 0; done < limit;) {
      const a = await this.a.read(start.a + done, 1);
      const b = await this.b.read(start.b + done, 1);
      const length = Math.min(a.length, b.length, limit - done);
      const equal = commonPrefixLength(a, b, length);
      done += equal;
      if (equal < length) return done;
    }
    return Math.max(0, limit);
  }

  /** How many bytes are equal before `end`, back to `start`. */
  async equalBefore(start: Place, end: Place): Promise<number> {
    const limit = Math.min(end.a - start.a, end.b - start.b);
    for (let done = 0; done < limit;) {
      const length = Math.min(limit - done, Math.max(SHORT, done), CHUNK_SIZE);
      const a = await this.a.read(end.a - done - length, length);
      const b = await this.b.read(end.b - done - length, length);
      for (let at = length - 1; at >= 0; at--, done++) if (a[at] !== b[at]) return done;
    }
    return limit;
  }
}

function commonPrefixLength(a: Buffer, b: Buffer, length: number): number {
  let at = 0;
  while (at < Math.min(length, SHORT) && a[at] === b[at]) at++;
  if (at < SHORT) return at;
  if (a.compare(b, at, length, at, length) === 0) return length;
  for (let end = length; end - at > SHORT;) {
    const middle = (at + end) >>> 1;
    if (a.compare(b, at, middle, at, middle) === 0) at = middle;
    else end = middle;
  }
  while (a[at] === b[at]) at++;
  return at;
}
