// The table has a byte for each UTF-16 unit: the companies it was seen in, and above them the company that it is.

const OTHER: i8 = 1;
/** In place of a company: it is in the upper half of the last character's entry. */
const AS_BEFORE: i8 = -16;
const BLOCK_SIZE: usize = 64;
/** For each byte of a block: the unit of the character that begins there, and its company. */
const UNITS: usize = memory.data(128, 16);
const COMPANIES: usize = memory.data(64, 16);

/** Of the last character outside ASCII in the slice before. */
let lastEntry: u32 = 0;

/** Reads 16 bytes as if a character began at each. Gives a bit for each that does begin one outside ASCII, or is NUL. */
function lay(at: usize, index: usize): u64 {
  const before = v128.load(at + index - 1);
  const first = v128.load(at + index);
  const second = v128.load(at + index, 1);
  const doubled = i8x16.add(first, first);
  const hasThree = i8x16.lt_s(i8x16.add(doubled, doubled), i8x16.splat(0));
  const hasFour = i8x16.eq(i8x16.max_u(first, i8x16.splat(-16)), first);
  const middle = v128.bitselect(second, v128.and(first, i8x16.splat(0x1f)), hasThree);
  const last = v128.bitselect(v128.load(at + index, 2), second, hasThree);
  const low = v128.bitselect(last, i16x8.shl(v128.andnot(middle, hasFour), 6), i8x16.splat(0x3f));
  const top = v128.and(i16x8.shl(first, 4), hasThree);
  const high = v128.bitselect(
    i8x16.splat(0xd8 as i8),
    v128.bitselect(i16x8.shr_u(middle, 2), top, i8x16.splat(0x0f)),
    hasFour,
  );
  v128.store(
    UNITS + 2 * index,
    i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
  );
  v128.store(
    UNITS + 2 * index,
    i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
    16,
  );

  const isLetter = i8x16.lt_s(
    i8x16.add(v128.or(before, i8x16.splat(0x20)), i8x16.splat(0x1f)),
    i8x16.splat(-102),
  );
  const ofAscii = i8x16.sub(i8x16.splat(OTHER), isLetter);
  const company = v128.bitselect(i8x16.splat(AS_BEFORE), ofAscii, i8x16.lt_s(before, i8x16.splat(0)));
  const isIdeograph = i8x16.gt_s(first, i8x16.splat(0xe2 as i8));
  v128.store(COMPANIES + index, v128.bitselect(i8x16.splat(OTHER), company, isIdeograph));
  return i8x16.bitmask(v128.or(v128.and(first, doubled), i8x16.eq(first, i8x16.splat(0)))) as u64;
}

/**
 * The first block from `at` to `end` that may have news, or `end`. Whole blocks must be there, with one byte before
 * them and two after.
 */
export function blockWithNews(at: usize, end: usize, table: usize): usize {
  let entry = lastEntry;
  for (; at < end; at += BLOCK_SIZE) {
    let starts: u64 = 0;
    for (let index: usize = 0; index < BLOCK_SIZE; index += 16)
      starts |= inline.always(lay(at, index)) << (index as u64);
    let unseen: u32 = 0;
    for (; starts !== 0; starts &= starts - 1) {
      const index = ctz(starts) as usize;
      const company = (load<u8>(COMPANIES + index) as u32) & (entry | 0x0f);
      entry = load<u8>(table + load<u16>(UNITS + 2 * index));
      unseen |= (company | (company >> 4)) & ~entry;
    }
    if (unseen & 0x0f) return at;
  }
  lastEntry = entry;
  return end;
}
