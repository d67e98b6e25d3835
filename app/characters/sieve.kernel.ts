/** Sixteen bytes for each half of each of a pattern's first three bytes, and then a word for each value of all four. */
const WORDS: usize = 96;

function groupsOf(bytes: v128, lows: v128, highs: v128): v128 {
  const half = i8x16.splat(15);
  return v128.and(
    v128.swizzle(lows, v128.and(bytes, half)),
    v128.swizzle(highs, v128.and(i16x8.shr_u(bytes, 4), half)),
  );
}

function patternsOf(tables: usize, at: usize, place: usize): u32 {
  return load<u32>(tables + WORDS + (place << 10) + ((load<u8>(at + place) as usize) << 2));
}

/**
 * Stores at `found` each index at which a pattern matches, in 16 bits, and gives how many. The halves of the bytes
 * rule out nearly every place, sixteen at a time. It reads up to 82 bytes past the end.
 */
export function sift(text: usize, length: usize, tables: usize, found: usize): usize {
  const firstLows = v128.load(tables);
  const firstHighs = v128.load(tables, 16);
  const secondLows = v128.load(tables, 32);
  const secondHighs = v128.load(tables, 48);
  const thirdLows = v128.load(tables, 64);
  const thirdHighs = v128.load(tables, 80);
  let count: usize = 0;
  for (let index: usize = 0; index < length; index += 16) {
    // Mostly the first bytes alone clear four vectors at once.
    for (; index < length && (index & 63) === 0; index += 64) {
      const firstHalf = v128.or(
        groupsOf(v128.load(text + index), firstLows, firstHighs),
        groupsOf(v128.load(text + index, 16), firstLows, firstHighs),
      );
      const secondHalf = v128.or(
        groupsOf(v128.load(text + index, 32), firstLows, firstHighs),
        groupsOf(v128.load(text + index, 48), firstLows, firstHighs),
      );
      if (v128.any_true(v128.or(firstHalf, secondHalf))) break;
    }
    const start = text + index;
    const groups = v128.and(
      v128.and(
        groupsOf(v128.load(start), firstLows, firstHighs),
        groupsOf(v128.load(start, 1), secondLows, secondHighs),
      ),
      groupsOf(v128.load(start, 2), thirdLows, thirdHighs),
    );
    if (!v128.any_true(groups)) continue;
    for (let bits = i8x16.bitmask(i8x16.ne(groups, i8x16.splat(0))); bits !== 0; bits &= bits - 1) {
      const at = start + ctz(bits);
      const patterns =
        patternsOf(tables, at, 0) &
        patternsOf(tables, at, 1) &
        patternsOf(tables, at, 2) &
        patternsOf(tables, at, 3);
      if (patterns !== 0 && at < text + length) store<u16>(found + (count++ << 1), (at - text) as u16);
    }
  }
  return count;
}
