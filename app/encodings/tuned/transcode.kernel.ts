// Each loop converts from `at` towards `end`, and stops before the first character that it cannot handle.
// It gives where it stopped reading; `written` tells where it stopped writing. Loops may read and write 80 bytes too far.
// A table entry holds up to three bytes, the bit `FILLED`, and the count of the bytes in its top two bits; 0 means "stop".

const FILLED: u32 = 1 << 24;

let lastWritten: usize = 0;

export function written(): usize {
  return lastWritten;
}

/** For each mask of eight bits, the shuffle that packs together those of 16 bytes which the mask keeps. */
const PACK_SHORT = memory.data(4096, 16);
const PACK_LONG = memory.data(4096, 16);
const PACK_UNITS = memory.data(4096, 16);

for (let mask: usize = 0; mask < 256; mask++) {
  let short = PACK_SHORT + 16 * mask;
  let long = PACK_LONG + 16 * mask;
  let units = PACK_UNITS + 16 * mask;
  for (let bit: usize = 0; bit < 8; bit++) {
    const isSet = (mask >> bit) & 1;
    // Eight lanes of two bytes: a bit keeps a lane's second byte, or the whole lane.
    store<u16>(short, 0x100 + 0x202 * bit);
    short += 1 + isSet;
    store<u16>(units, 0x100 + 0x202 * bit);
    units += 2 * isSet;
    // Four lanes of four bytes: two bits keep a lane's second and third.
    if (bit % 2 === 0) store<u8>(long++, 2 * bit);
    if (isSet) store<u8>(long++, 2 * bit + 1 - (bit % 2));
  }
}

/** V8 rebuilds a constant vector on every turn of a loop, but keeps in a register one that is read from memory. */
const SCRATCH = memory.data(2);

function lanesOf(unit: u16): v128 {
  store<u16>(SCRATCH, unit);
  return v128.load16_splat(SCRATCH);
}

/** After the 256 entries of single bytes come entries of twice the size, for two bytes at once. */
const PAIRS = 1024;
const PAIR_FILLED: u64 = 1 << 48;

/** Pairs are filled in as they are met, since a text has few of them. */
export function decodeSingleByte(at: usize, end: usize, out: usize, table: usize, keepsAscii: bool): usize {
  while (at < end) {
    while (at + 16 <= end) {
      const block = v128.load(at);
      if (keepsAscii && i8x16.bitmask(block) === 0) {
        v128.store(out, block);
        at += 16;
        out += 16;
        continue;
      }
      const stop = at + 16;
      do {
        const a = load<u64>(table + ((load<u16>(at) as usize) << 3), PAIRS);
        const b = load<u64>(table + ((load<u16>(at, 2) as usize) << 3), PAIRS);
        const c = load<u64>(table + ((load<u16>(at, 4) as usize) << 3), PAIRS);
        const d = load<u64>(table + ((load<u16>(at, 6) as usize) << 3), PAIRS);
        if ((a & b & c & d & PAIR_FILLED) === 0) break;
        store<u64>(out, a);
        out += (a >> 56) as usize;
        store<u64>(out, b);
        out += (b >> 56) as usize;
        store<u64>(out, c);
        out += (c >> 56) as usize;
        store<u64>(out, d);
        out += (d >> 56) as usize;
        at += 8;
      } while (at < stop);
      if (at < stop) break;
    }
    for (const stop = min(at + 8, end); at < stop; at++) {
      const entry = load<u32>(table + ((load<u8>(at) as usize) << 2));
      if (entry === 0) {
        lastWritten = out;
        return at;
      }
      store<u32>(out, entry);
      out += entry >> 30;
      fillPair(table, load<u16>(at));
    }
  }
  lastWritten = out;
  return at;
}

function fillPair(table: usize, pair: usize): void {
  const first = load<u32>(table + ((pair & 0xff) << 2)) as u64;
  const second = load<u32>(table + ((pair >> 8) << 2)) as u64;
  if (second === 0) return;
  const bytes = (first & 0xffffff) | ((second & 0xffffff) << (8 * (first >> 30)));
  store<u64>(table + (pair << 3), bytes | PAIR_FILLED | (((first >> 30) + (second >> 30)) << 56), PAIRS);
}

/** The table is indexed by a byte, or by a lead byte and its trail as one big-endian number. */
export function decodeMultiByte(at: usize, end: usize, out: usize, table: usize): usize {
  while (at + 16 <= end) {
    const lead = load<u8>(at) as usize;
    if (lead < 0x80) {
      const block = v128.load(at);
      const run = ctz(i8x16.bitmask(block) | 0x10000);
      v128.store(out, block);
      at += run;
      out += run;
      continue;
    }
    let entry = load<u32>(table + (((lead << 8) | load<u8>(at, 1)) << 2));
    if (entry !== 0) {
      at += 2;
    } else {
      entry = load<u32>(table + (lead << 2));
      if (entry === 0) break;
      at += 1;
    }
    store<u32>(out, entry);
    out += entry >> 30;
  }
  lastWritten = out;
  return at;
}

/**
 * Stops at a surrogate. Branching on each character's length is what makes the obvious loop slow, so eight are written
 * out at their longest, and a shuffle drops the bytes that are not needed.
 */
export function decodeUtf16(at: usize, end: usize, out: usize, _table: usize, bigEndian: bool): usize {
  const lowSix = lanesOf(0x3f);
  const lastAscii = lanesOf(0x7f);
  const topFive = lanesOf(0xf800);
  const surrogate = lanesOf(0xd800);
  const marksOfTwo = lanesOf(0x80c0);
  const marksOfThree = lanesOf(0x80e0);
  const markOfLast = lanesOf(0x80);
  for (; at + 16 <= end; at += 16) {
    let units = v128.load(at);
    if (bigEndian) units = v128.or(i16x8.shl(units, 8), i16x8.shr_u(units, 8));
    const last = v128.and(units, lowSix);
    const upper = i16x8.shr_u(units, 6);
    const isSeveral = i16x8.gt_s(units, lastAscii);
    const short = v128.bitselect(v128.or(v128.or(upper, i16x8.shl(last, 8)), marksOfTwo), units, isSeveral);
    const top = v128.and(units, topFive);
    if (!v128.any_true(top)) {
      const mask = i16x8.bitmask(isSeveral);
      v128.store(out, i8x16.swizzle(short, v128.load(mask << 4, PACK_SHORT)));
      out += 8 + popcnt(mask);
      continue;
    }
    if (v128.any_true(i16x8.eq(top, surrogate))) break;
    const isThree = i16x8.ne(top, i16x8.splat(0));
    const ofThree = v128.or(i16x8.shr_u(units, 12), i16x8.shl(v128.and(upper, lowSix), 8));
    const heads = v128.bitselect(v128.or(ofThree, marksOfThree), short, isThree);
    const tails = v128.or(last, markOfLast);
    const masks = i8x16.bitmask(v128.or(isThree, i16x8.shr_u(isSeveral, 8)));
    const first = i16x8.shuffle(heads, tails, 0, 8, 1, 9, 2, 10, 3, 11);
    const second = i16x8.shuffle(heads, tails, 4, 12, 5, 13, 6, 14, 7, 15);
    v128.store(out, i8x16.swizzle(first, v128.load((masks & 0xff) << 4, PACK_LONG)));
    v128.store(
      out + 4 + popcnt(masks & 0xff),
      i8x16.swizzle(second, v128.load((masks >> 8) << 4, PACK_LONG)),
    );
    out += 8 + popcnt(masks);
  }
  for (; at + 2 <= end; at += 2) {
    const unit: u32 = bigEndian ? ((load<u8>(at) as u32) << 8) | load<u8>(at, 1) : load<u16>(at);
    if ((unit & 0xf800) === 0xd800) break;
    if (unit >= 0x800) store<u8>(out++, 0xe0 | (unit >> 12));
    if (unit >= 0x80) store<u8>(out++, (unit >= 0x800 ? 0x80 : 0xc0) | ((unit >> 6) & 0x3f));
    store<u8>(out++, unit >= 0x80 ? 0x80 | (unit & 0x3f) : unit);
  }
  lastWritten = out;
  return at;
}

/** Copies valid UTF-8 of up to three bytes a character. */
export function copyUtf8(at: usize, end: usize, out: usize): usize {
  while (at + 16 <= end) {
    const block = v128.load(at);
    let size = ctz(i8x16.bitmask(block) | 0x10000);
    if (size === 0) {
      const word = load<u32>(at);
      const upper = word & 0x200f;
      if ((word & 0xc0e0) === 0x80c0 && (word & 0x1e) !== 0) size = 2;
      else if ((word & 0xc0c0f0) === 0x8080e0 && upper !== 0 && upper !== 0x200d) size = 3;
      else break;
    }
    v128.store(out, block);
    at += size;
    out += size;
  }
  lastWritten = out;
  return at;
}

/** Characters on their way between two passes, as UTF-16. */
const MAX_BATCH: usize = 4096;
const UNITS = memory.data(2 * (MAX_BATCH as i32) + 32, 16);
/** Batches start small and double, so that a stop wastes no more work than was done before it. */
const MIN_BATCH: usize = 32;

/** Copies until it meets a byte that is not ASCII, and tells whether it met none. */
function copyIfAscii(at: usize, size: usize, out: usize): bool {
  for (let done: usize = 0; done < size; done += 32) {
    const first = v128.load(at + done);
    const second = v128.load(at + done, 16);
    if (i8x16.bitmask(v128.or(first, second)) !== 0) return false;
    v128.store(out + done, first);
    v128.store(out + done, second, 16);
  }
  return true;
}

/**
 * Puts the characters that start in `size` bytes of valid UTF-8 into `UNITS`, with 0xFFFF for one of four bytes, and
 * gives their number. Every position is decoded as if a character started there, and a shuffle keeps the real ones.
 */
function readUnits(at: usize, size: usize): usize {
  const lowSix = lanesOf(0x3f3f);
  const lowFour = lanesOf(0x0f0f);
  const lowThree = lanesOf(0x0707);
  const lastContinuation = lanesOf(0xbfbf);
  const lastLeadOfTwo = lanesOf(0xdfdf);
  const lastLeadOfThree = lanesOf(0xefef);
  const zero = i8x16.splat(0);
  let to = UNITS;
  for (let done: usize = 0; done < size; done += 16) {
    const first = v128.load(at + done);
    const second = v128.load(at + done, 1);
    const isLead = i8x16.lt_s(first, zero);
    let low = v128.bitselect(v128.bitselect(second, i16x8.shl(first, 6), lowSix), first, isLead);
    let high = v128.and(v128.and(i16x8.shr_u(first, 2), lowThree), isLead);
    const isLong = v128.and(i8x16.gt_s(first, lastLeadOfTwo), isLead);
    if (v128.any_true(isLong)) {
      const isFour = v128.and(i8x16.gt_s(first, lastLeadOfThree), isLead);
      const lowOfThree = v128.bitselect(v128.load(at + done, 2), i16x8.shl(second, 6), lowSix);
      const highOfThree = v128.bitselect(i16x8.shr_u(second, 2), i16x8.shl(first, 4), lowFour);
      low = v128.or(v128.bitselect(lowOfThree, low, isLong), isFour);
      high = v128.or(v128.bitselect(highOfThree, high, isLong), isFour);
    }
    let starts = i8x16.bitmask(i8x16.gt_s(first, lastContinuation));
    if (size - done < 16) starts &= (1 << ((size - done) as i32)) - 1;
    const front = i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const back = i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    v128.store(to, i8x16.swizzle(front, v128.load((starts & 0xff) << 4, PACK_UNITS)));
    v128.store(
      to + 2 * popcnt(starts & 0xff),
      i8x16.swizzle(back, v128.load((starts >> 8) << 4, PACK_UNITS)),
    );
    to += 2 * popcnt(starts);
  }
  return (to - UNITS) >> 1;
}

/** Writes the table's entry for each of `UNITS`, and gives how many had one. */
function writeUnits(count: usize, out: usize, table: usize): usize {
  let at = UNITS;
  const end = UNITS + 2 * count;
  for (; at + 8 <= end; at += 8) {
    const a = load<u32>(table + ((load<u16>(at) as usize) << 2));
    const b = load<u32>(table + ((load<u16>(at, 2) as usize) << 2));
    const c = load<u32>(table + ((load<u16>(at, 4) as usize) << 2));
    const d = load<u32>(table + ((load<u16>(at, 6) as usize) << 2));
    if ((a & b & c & d & FILLED) === 0) break;
    store<u32>(out, a);
    out += a >> 30;
    store<u32>(out, b);
    out += b >> 30;
    store<u32>(out, c);
    out += c >> 30;
    store<u32>(out, d);
    out += d >> 30;
  }
  for (; at < end; at += 2) {
    const entry = load<u32>(table + ((load<u16>(at) as usize) << 2));
    if (entry === 0) break;
    store<u32>(out, entry);
    out += entry >> 30;
  }
  lastWritten = out;
  return (at - UNITS) >> 1;
}

/** Takes valid UTF-8. The table is indexed by code point, and stops at 0xFFFF. */
export function encodeByTable(at: usize, end: usize, out: usize, table: usize, keepsAscii: bool): usize {
  lastWritten = out;
  for (let batch = MIN_BATCH; at < end; batch = min(batch << 1, MAX_BATCH)) {
    const size = min(batch, end - at);
    if (keepsAscii && copyIfAscii(at, size, lastWritten)) {
      lastWritten += size;
    } else {
      const count = readUnits(at, size);
      const taken = writeUnits(count, lastWritten, table);
      if (taken < count) return startOfCharacter(at, taken);
    }
    at += size;
  }
  return end;
}

/** Where the character with this index starts, counting those that start from `at`. */
function startOfCharacter(at: usize, index: usize): usize {
  for (let seen: usize = 0; seen <= index; at++) seen += usize((load<u8>(at) & 0xc0) !== 0x80);
  return at - 1;
}
