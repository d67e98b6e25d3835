import type { Chunks } from '../../bytes/chunks';
import type { ByteRange } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { dataError } from '../../errors';
import { describeSize } from '../../numbers';
import type { Raw } from '../../parts/text/style';
import { alignStarts, MAX_WORD_SIZE, SEPARATOR, type Proof, type Rest } from './alignment';
import { continuesCharacter } from './marked-text';

/** A word, or a few, and what the repair makes of it. */
export interface TextChange {
  /** Where it begins in the text before the repair. */
  index: number;
  before: Raw;
  after: Raw;
  /** It holds one of the marked ranges. */
  isMarked: boolean;
  surroundings: Record<'before' | 'after', { text: Raw; at: number }>;
}

/** Bytes kept behind the place that is reached, to go back to a word's start and to show what leads up to it. */
const REACH = 256;
const MAX_WORD_START = 96;
const ESCAPE = /&#?\w{1,32};|\\u[\da-f]{4}|%[\da-f]{2}/gi;
const ENDS_IN_ENTITY = /&#?\w{1,32};$/;

/** The part of a text that is being compared. */
class Window {
  text: Raw = '';
  at = 0;
  /** Of `text`, in the whole. */
  start = 0;
  private hasEnded = false;
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Up to here, all that a comparison looks ahead at has been read. */
  get limit(): number {
    return this.hasEnded ? Infinity : this.text.length - MAX_WORD_SIZE;
  }

  get rest(): Rest {
    const end = this.at + MAX_WORD_SIZE;
    return { text: this.text.slice(this.at, end), isAll: this.hasEnded && this.text.length < end };
  }

  async fill(): Promise<void> {
    if (this.at < this.limit) return;
    const dropped = Math.max(0, this.at - REACH);
    const parts = [this.text.slice(dropped)];
    for (let size = 0; size < 2 * MAX_WORD_SIZE && !this.hasEnded;) {
      const next = await this.chunks.next();
      if (next.done) this.hasEnded = true;
      else size += parts[parts.push(asLatin1(next.value)) - 1]!.length;
    }
    this.text = parts.join('');
    this.start += dropped;
    this.at -= dropped;
  }
}

/**
 * The differences between two texts in UTF-8, in order and in batches. Each of `marks`, which are ranges of `after`
 * in order, lies in a change, or is given as one that changes nothing.
 */
export async function* changesBetween(
  before: Chunks,
  after: Chunks,
  proves: Proof,
  marks: readonly ByteRange[] = [],
): AsyncGenerator<TextChange[]> {
  const [a, b] = [new Window(before), new Window(after)];
  let batch: TextChange[] = [];
  let nextMark = 0;
  /** Where the latest change ended in `before`. */
  let settled = 0;

  const add = (shift: number, was: Raw, now: Raw, isMarked: boolean): void => {
    const surroundings = {
      before: { text: a.text, at: a.at + shift },
      after: { text: b.text, at: b.at + shift },
    };
    batch.push({ index: a.start + a.at + shift, before: was, after: now, isMarked, surroundings });
  };
  const pass = (length: number): void => {
    for (let mark; (mark = marks[nextMark]) && mark.offset < b.start + b.at + length; nextMark++) {
      const at = mark.offset - b.start;
      const text = b.text.slice(at, at + Math.min(mark.length, REACH));
      add(at - b.at, text, text, true);
    }
    a.at += length;
    b.at += length;
  };

  for (;;) {
    await a.fill();
    await b.fill();
    while (a.at < a.limit && b.at < b.limit) {
      const room = Math.min(a.limit - a.at, b.limit - b.at);
      const common = commonLength(a, b, room);
      if (common === room) {
        pass(common);
        break;
      }
      if (a.at + common === a.text.length && b.at + common === b.text.length) {
        pass(common);
        return yield batch;
      }
      pass(wordStart(a.text, a.at + common, settled - a.start) - a.at);
      const pairs = alignStarts(a.rest, b.rest, proves);
      if (!pairs) {
        const stretch = `more than ${describeSize(MAX_WORD_SIZE)} of text without a space or a line end`;
        throw dataError(
          `The repair changes ${stretch}, which cannot be reviewed piece by piece. Apply it as a whole.`,
        );
      }
      for (const [was, now] of pairs) {
        const gap = was === now ? was.length : commonGap(was, now);
        const end = b.start + b.at + now.length - gap;
        const firstMark = nextMark;
        if (was !== now) {
          while ((marks[nextMark]?.offset ?? Infinity) < end) nextMark++;
          add(0, was.slice(0, was.length - gap), now.slice(0, now.length - gap), nextMark > firstMark);
          a.at += was.length - gap;
          b.at += now.length - gap;
        }
        pass(gap);
      }
      settled = a.start + a.at;
    }
    yield batch;
    batch = [];
  }
}

function commonLength({ text: a, at: inA }: Window, { text: b, at: inB }: Window, room: number): number {
  const most = Math.min(room, a.length - inA, b.length - inB);
  let length = 0;
  while (length < most && a.charCodeAt(inA + length) === b.charCodeAt(inB + length)) length++;
  return length;
}

function wordStart(text: Raw, from: number, floor: number): number {
  let at = from;
  while (at > floor && !SEPARATOR.test(text[at - 1]!)) {
    if (from - at >= MAX_WORD_START && !continuesCharacter(text.charCodeAt(at))) break;
    at--;
  }
  return at;
}

/** The separators that both end in. An entity keeps its semicolon. */
function commonGap(before: Raw, after: Raw): number {
  let length = 0;
  while (length < before.length && before.at(-1 - length) === after.at(-1 - length)) {
    if (!SEPARATOR.test(before.at(-1 - length)!)) break;
    length++;
  }
  const word = length > 0 && before.at(-length) === ';' ? before.slice(0, before.length - length + 1) : '';
  return ENDS_IN_ENTITY.test(word) ? length - 1 : length;
}

/** How much of the start and of the end of a change stays as it is. No letter or escape is cut. */
export function unchangedEnds({ before, after }: TextChange): [number, number] {
  const most = Math.min(before.length, after.length);
  const isInside = (byte: number): boolean => continuesCharacter(byte) || byte === 0xcc || byte === 0xcd;
  let [lead, tail] = [0, 0];
  while (lead < most && before[lead] === after[lead]) lead++;
  while (lead > 0 && (isInside(before.charCodeAt(lead)) || isInside(after.charCodeAt(lead)))) lead--;
  while (tail < most - lead && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  while (tail > 0 && isInside(before.charCodeAt(before.length - tail))) tail--;
  for (const { 0: escape, index } of /[&\\%]/.test(before) ? before.matchAll(ESCAPE) : []) {
    const end = index + escape.length;
    if (index < lead && lead < end) lead = index;
    if (index < before.length - tail && before.length - tail < end) tail = before.length - end;
  }
  return [lead, tail];
}
