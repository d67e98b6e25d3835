import { defineKernel, KERNEL_HEAP_START, type KernelInstance } from '../../bytes/kernel';
import { characterOf } from '../../judge/characters';
import { KIB } from '../../numbers';
import wasm from './news.kernel.ts?wasm';

interface Exports {
  blockWithNews(at: number, end: number, table: number): number;
}

/** What may precede a character. A line where it follows a kind that it never did is news. */
const COMPANY = { other: 1, asciiLetter: 2, lowerCase: 4, letter: 8 };
/** Ideographs are many, and their company says little. */
const FIRST_IDEOGRAPH = 0x3000;
const UNITS = 0x10000;
const SLICE_SIZE = 16 * KIB;
const PADDING = 128;
const TABLE = KERNEL_HEAP_START;
const TEXT = TABLE + UNITS + PADDING;

const createKernel = defineKernel<Exports>(wasm);
let shared: KernelInstance<Exports> | undefined;
/** Whose table the kernel has, as it stands. */
let loaded: Uint8Array | undefined;

const ASCII_COMPANIES = Uint8Array.from({ length: 0x80 }, (_, unit) =>
  /[a-z]/i.test(String.fromCharCode(unit)) ? COMPANY.asciiLetter : COMPANY.other,
);

function companyOf(unit: number): number {
  const { isLetter, kind } = characterOf(unit);
  if (!isLetter) return COMPANY.other;
  return kind === 'lower' ? COMPANY.lowerCase : COMPANY.letter;
}

/** Remembers the characters outside ASCII, and the NULs, that a text has had, and in what company. */
export class News {
  /** Whether anything but an ideograph was news, since this was last cleared. */
  hasAlphabet = false;
  /** See the kernel. */
  private readonly seen = new Uint8Array(UNITS);

  has(unit: number): boolean {
    return this.seen[unit] !== 0;
  }

  /** Marks and gives the last byte of the next character that is news, or with `takeAny` of the next at all; else -1. */
  next(text: Uint8Array, start: number, end: number, takeAny = false): number {
    const { seen } = this;
    for (let at = start, previous = COMPANY.other; at < end; at++) {
      let unit = text[at]!;
      if (unit >= 0xf0) {
        // An astral character counts as a surrogate.
        unit = 0xd800 | (text[at + 2]! & 0x3f);
        at += 3;
      } else if (unit >= 0xe0) {
        unit = ((unit & 0x0f) << 12) | ((text[++at]! & 0x3f) << 6) | (text[++at]! & 0x3f);
      } else if (unit >= 0x80) {
        unit = ((unit & 0x1f) << 6) | (text[++at]! & 0x3f);
      } else if (unit !== 0) {
        previous = ASCII_COMPANIES[unit]!;
        continue;
      }
      const company = unit >= FIRST_IDEOGRAPH ? COMPANY.other : previous;
      if (takeAny || (seen[unit]! & company) === 0) {
        seen[unit]! |= company | (companyOf(unit) << 4);
        if (loaded === seen) shared!.memory[TABLE + unit] = seen[unit]!;
        this.hasAlphabet ||= unit < FIRST_IDEOGRAPH;
        return at;
      }
      previous = seen[unit]! >> 4;
    }
    return -1;
  }

  /** Where the first line from `start` on that may have news begins, or the end. Many times as quick as `next`. */
  lineWithNews(text: Buffer, start: number): number {
    const { exports, memory } = (shared ??= createKernel(TEXT - TABLE + SLICE_SIZE + PADDING));
    if (loaded !== this.seen) memory.set((loaded = this.seen), TABLE);
    for (let at = start; at < text.length; at += SLICE_SIZE) {
      const slice = text.subarray(at, at + SLICE_SIZE + 2);
      memory[TEXT - 1] = at > start ? text[at - 1]! : 0x20;
      memory.set(slice, TEXT);
      memory.fill(0x20, TEXT + slice.length, TEXT + SLICE_SIZE + 2);
      const end = TEXT + Math.min(SLICE_SIZE, slice.length);
      const found = exports.blockWithNews(TEXT, end, TABLE);
      if (found < end) return Math.max(start, text.lastIndexOf(0x0a, at + found - TEXT) + 1);
    }
    return text.length;
  }
}
