import { CHUNK_SIZE, piecesOf, type Chunks } from '../../bytes/chunks';
import { defineKernel, KERNEL_HEAP_START } from '../../bytes/kernel';
import { dataErrorAt } from '../../errors';
import wasm from './base64.kernel.ts?wasm';
import { PercentReader } from './percent';
import { code, foreignByteError } from './reader';
import type { Spelling } from './text-input';

interface Base64Kernel {
  decode(input: number, end: number, output: number): number;
  outputEnd(): number;
  pendingBits(): number;
  pendingCount(): number;
  dropPending(): void;
}

const OVERRUN = 64;
const INPUT = KERNEL_HEAP_START;
const OUTPUT = INPUT + CHUNK_SIZE + OVERRUN;
const [PADDING, DASH, LINE_FEED] = [code('='), code('-'), code('\n')];
const [PLUS, BACKSLASH, LETTER_N, SPACE] = [code('+'), code('\\'), code('n'), code(' ')];
const MIME_LINE = 76;

export const DATA_URI = /^\s*data:(?:[\w.+-]+\/[\w.+-]+)?(?:; ?[\w.+-]+=[^;,]*|;utf-?8)*(;base64)?,/i;
export const PEM_START = /^\s*-----BEGIN [A-Z\d ]+-----\r?\n/;
/** Full lines as database clients end them: psql with a `+`, and mysql in batch mode with an escaped line feed. */
export const CLIENT_LINES =
  /^(?:(?:\s*[A-Za-z\d+/]{76}\+(?=[\r\n]|$))+|\s*(?:[A-Za-z\d+/]{76}\\n)+)(?:\s*[A-Za-z\d+/=]{1,76}\\?)?\s*$/;

const createKernel = defineKernel<Base64Kernel>(wasm);

/** Base64 as it is met: bare, in a data URI, in PEM armour or from a database client. */
export function readBase64({ head, from }: Spelling): Chunks {
  const uri = DATA_URI.exec(head);
  if (uri) {
    const start = uri[0].length;
    // A URI may escape any character, and need not use base64 at all.
    if (!uri[1]) return new PercentReader().read(from(start), start);
    return decodeBase64(
      head.includes('%', start) ? new PercentReader().read(from(start), start) : from(start),
      start,
    );
  }
  if (CLIENT_LINES.test(head)) return decodeBase64(withoutLineMarks(from(0)), 0);
  return decodeBase64(PEM_START.test(head) ? withoutArmour(from(0)) : from(0), 0);
}

/** Blanks the marks of `CLIENT_LINES`, which keeps every offset. */
async function* withoutLineMarks(input: Chunks): AsyncGenerator<Uint8Array> {
  let digits = 0;
  let isEscaped = false;
  for await (const chunk of input) {
    yield chunk.map((byte) => {
      const isMark = isEscaped
        ? byte === LETTER_N
        : byte === BACKSLASH || (byte === PLUS && digits === MIME_LINE);
      // Any other escape is an error.
      if (isEscaped && !isMark) return BACKSLASH;
      isEscaped = byte === BACKSLASH;
      digits = isMark || byte <= SPACE ? 0 : digits + 1;
      return isMark ? LINE_FEED : byte;
    });
  }
}

/** Blanks each line from its first dash on, which keeps every offset. */
async function* withoutArmour(input: Chunks): AsyncGenerator<Uint8Array> {
  let inArmour = false;
  for await (const chunk of input) {
    yield chunk.map((byte) => {
      inArmour = byte === DASH || (inArmour && byte !== LINE_FEED);
      return inArmour ? LINE_FEED : byte;
    });
  }
}

/** Either alphabet, padded or not, with white space anywhere. Padded values may follow each other. */
export async function* decodeBase64(input: Chunks, start: number): AsyncGenerator<Uint8Array> {
  const { exports: kernel, memory } = createKernel(2 * (CHUNK_SIZE + OVERRUN));
  let offset = start;
  let mayPadAgain = false;

  function finishGroup(output: number, at: number): number {
    const count = kernel.pendingCount();
    if (count === 1)
      throw dataErrorAt(at, 'The base64 has a character too many or too few: it ends inside a byte');
    const bits = kernel.pendingBits() << (6 * (4 - count));
    memory.set([bits >> 16, bits >> 8], output);
    kernel.dropPending();
    return output + Math.max(0, count - 1);
  }

  for await (const chunk of input) {
    for (const piece of piecesOf(chunk)) {
      memory.set(piece, INPUT);
      const end = INPUT + piece.length;
      let output = OUTPUT;
      for (let at = INPUT; at < end; at++) {
        at = kernel.decode(at, end, output);
        mayPadAgain &&= kernel.outputEnd() === output;
        output = kernel.outputEnd();
        if (at === end) break;
        const count = kernel.pendingCount();
        if (memory[at] !== PADDING || (count === 0 && !mayPadAgain)) {
          throw foreignByteError(memory[at]!, offset + at - INPUT, 'base64');
        }
        mayPadAgain = count === 2;
        output = finishGroup(output, offset + at - INPUT);
      }
      offset += piece.length;
      yield memory.subarray(OUTPUT, output);
    }
  }
  yield memory.subarray(OUTPUT, finishGroup(OUTPUT, offset));
}
