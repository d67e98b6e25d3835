/** Sixteen bytes for each half of each of a pattern's first three bytes, and then a word for each value of all four. */
const WORDS: usize = 96;
/** The index of each vector that is still in question, and then which of its bytes are. */
const VECTORS: usize = memory.data(4 * 1025, 4);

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
 * Stores at `found` each index at which a pattern matches, in 16 bits, and gives how many. It takes up to 16 KiB, and
 * reads up to 18 bytes past the end. Two rounds on the halves of the bytes rule out nearly every place, sixteen at a
 * time. They keep lists and do not branch, since whether a vector stays is anyone's guess.
 */
export function sift(text: usize, length: usize, tables: usize, found: usize): usize {
  const firstLows = v128.load(tables);
  const firstHighs = v128.load(tables, 16);
  let firstEnd = VECTORS;
  for (let index: usize = 0; index < length; index += 16) {
    store<u16>(firstEnd, index as u16);
    firstEnd += (v128.any_true(groupsOf(v128.load(text + index), firstLows, firstHighs)) as usize) << 2;
  }

  const secondLows = v128.load(tables, 32);
  const secondHighs = v128.load(tables, 48);
  const thirdLows = v128.load(tables, 64);
  const thirdHighs = v128.load(tables, 80);
  let secondEnd = VECTORS;
  for (let entry = VECTORS; entry < firstEnd; entry += 4) {
    const index = load<u16>(entry) as u32;
    const start = text + index;
    const groups = v128.and(
      v128.and(
        groupsOf(v128.load(start), firstLows, firstHighs),
        groupsOf(v128.load(start, 1), secondLows, secondHighs),
      ),
      groupsOf(v128.load(start, 2), thirdLows, thirdHighs),
    );
    const bits = i8x16.bitmask(i8x16.eq(groups, i8x16.splat(0))) ^ 0xffff;
    store<u32>(secondEnd, index | (bits << 16));
    secondEnd += ((bits !== 0) as usize) << 2;
  }

  let count: usize = 0;
  for (let entry = VECTORS; entry < secondEnd; entry += 4) {
    for (let bits = load<u16>(entry, 2) as u32; bits !== 0; bits &= bits - 1) {
      const index = (load<u16>(entry) as usize) + ctz(bits);
      const at = text + index;
      const patterns =
        patternsOf(tables, at, 0) &
        patternsOf(tables, at, 1) &
        patternsOf(tables, at, 2) &
        patternsOf(tables, at, 3);
      if (patterns !== 0 && index < length) store<u16>(found + (count++ << 1), index as u16);
    }
  }
  return count;
}
