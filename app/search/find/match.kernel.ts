// Reads up to 64 bytes past `end` and past the pattern, whose masks must be zero up to a multiple of 16.

/**
 * Writes each position from `start` to before `end` where the masked pattern is, counted from `start`, and gives
 * their number. Only places where the pattern's bytes `first` and `second` fit are looked at more closely.
 */
export function findMasked(
  start: usize,
  end: usize,
  values: usize,
  masks: usize,
  length: usize,
  first: usize,
  second: usize,
  output: usize,
): usize {
  const value1 = v128.load8_splat(values + first);
  const mask1 = v128.load8_splat(masks + first);
  const value2 = v128.load8_splat(values + second);
  const mask2 = v128.load8_splat(masks + second);
  let out = output;
  for (let at = start; at < end; at += 64) {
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
      if (place >= end) break;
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
