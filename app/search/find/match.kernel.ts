// Reads up to 64 bytes before `start`, past `end` and past the pattern, whose masks must be zero up to a multiple of 16.

/** Skipping is given up once it has stopped more often than this, and once more for every kilobyte. */
const FREE_STOPS: usize = 8;

/** A mask, and the two pairs. V8 would work them out on every turn of a loop, unless they come from memory. */
const TRIPLE = memory.data(48, 16);

function chooseTriple(values: usize, masks: usize): void {
  const mask = i8x16.splat(load<i8>(masks) & load<i8>(masks, 1) & load<i8>(masks, 2));
  v128.store(TRIPLE, mask);
  v128.store(TRIPLE, v128.and(v128.load16_splat(values), mask), 16);
  v128.store(TRIPLE, v128.and(v128.load16_splat(values, 1), mask), 32);
}

/**
 * Gives the first block of 64 bytes from `at` in which the middle of the three chosen bytes may lie. Wherever they lie,
 * their first two or their last two fill a lane of 16 bits, so each byte is loaded only once.
 */
function skipToTriple(at: usize, end: usize): usize {
  const mask = v128.load(TRIPLE);
  const front = v128.load(TRIPLE, 16);
  const back = v128.load(TRIPLE, 32);
  for (; at < end; at += 64) {
    const a = v128.and(v128.load(at), mask);
    const b = v128.and(v128.load(at, 16), mask);
    const c = v128.and(v128.load(at, 32), mask);
    const d = v128.and(v128.load(at, 48), mask);
    const inA = v128.or(i16x8.eq(a, front), i16x8.eq(a, back));
    const inB = v128.or(i16x8.eq(b, front), i16x8.eq(b, back));
    const inC = v128.or(i16x8.eq(c, front), i16x8.eq(c, back));
    const inD = v128.or(i16x8.eq(d, front), i16x8.eq(d, back));
    if (i8x16.bitmask(v128.or(v128.or(inA, inB), v128.or(inC, inD))) !== 0) break;
  }
  return at;
}

/**
 * Writes each position from `start` to before `end` where the masked pattern is, counted from `start`, and gives
 * their number. Only places where the pattern's bytes `first` and `second` fit are looked at more closely.
 * While that pays, blocks without the three bytes around `middle` are skipped; 0 means that there are no such three.
 */
export function findMasked(
  start: usize,
  end: usize,
  values: usize,
  masks: usize,
  length: usize,
  first: usize,
  second: usize,
  middle: usize,
  output: usize,
): usize {
  const value1 = v128.load8_splat(values + first);
  const mask1 = v128.load8_splat(masks + first);
  const value2 = v128.load8_splat(values + second);
  const mask2 = v128.load8_splat(masks + second);
  let out = output;
  let isSkipping = middle > 0;
  if (isSkipping) chooseTriple(values + middle - 1, masks + middle - 1);
  let stops: usize = 0;
  // Begins early, so that skipping reads whole cache lines.
  for (let at = ((start + middle) & ~63) - middle; at < end; at += 64) {
    if (isSkipping) {
      at = skipToTriple(at + middle, end + middle) - middle;
      if (at >= end) break;
      isSkipping = ++stops <= FREE_STOPS + ((at + 64 - start) >> 10);
    }
    const one = at + first;
    const two = at + second;
    const a = v128.and(
      i8x16.eq(v128.and(v128.load(one), mask1), value1),
      i8x16.eq(v128.and(v128.load(two), mask2), value2),
    );
    const b = v128.and(
      i8x16.eq(v128.and(v128.load(one, 16), mask1), value1),
      i8x16.eq(v128.and(v128.load(two, 16), mask2), value2),
    );
    const c = v128.and(
      i8x16.eq(v128.and(v128.load(one, 32), mask1), value1),
      i8x16.eq(v128.and(v128.load(two, 32), mask2), value2),
    );
    const d = v128.and(
      i8x16.eq(v128.and(v128.load(one, 48), mask1), value1),
      i8x16.eq(v128.and(v128.load(two, 48), mask2), value2),
    );
    if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;

    const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
    const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
    for (let bits = u64(low) | (u64(high) << 32); bits !== 0; bits &= bits - 1) {
      const place = at + usize(ctz(bits));
      if (place < start || place >= end) continue;
      let same: usize = 0;
      while (same < length) {
        const masked = v128.and(v128.load(place + same), v128.load(masks + same));
        if (v128.any_true(v128.xor(masked, v128.load(values + same)))) break;
        same += 16;
      }
      if (same < length) continue;
      store<u32>(out, place - start);
      out += 4;
    }
  }
  return (out - output) >> 2;
}
