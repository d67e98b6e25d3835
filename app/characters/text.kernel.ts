// Both functions read whole vectors, so the text must be followed by 17 spaces.

function bitsOf(block: v128, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(block, i8x16.splat(byte as i8)));
}

/** Stores the numbers of LF bytes, CR bytes and CRLF pairs at `counts`. */
export function countLineEnds(at: usize, end: usize, counts: usize): void {
  let lf = 0;
  let cr = 0;
  let crlf = 0;
  for (; at < end; at += 16) {
    const block = v128.load(at);
    const returns = bitsOf(block, 13);
    lf += popcnt(bitsOf(block, 10));
    cr += popcnt(returns);
    crlf += popcnt(returns & bitsOf(v128.load(at, 1), 10));
  }
  store<i32>(counts, lf);
  store<i32>(counts, cr, 4);
  store<i32>(counts, crlf, 8);
}

function isPair(first: v128, second: v128, lead: i32, trail: i32): v128 {
  return v128.and(i8x16.eq(first, i8x16.splat(lead as i8)), i8x16.eq(second, i8x16.splat(trail as i8)));
}

/** The next character that, by its first two bytes, may be an invisible one; or `end`. */
export function nextSuspect(at: usize, end: usize): usize {
  for (; at < end; at += 16) {
    const first = v128.load(at);
    const second = v128.load(at, 1);
    const isSpacing = i8x16.lt_u(i8x16.sub(first, i8x16.splat(9)), i8x16.splat(5));
    let found = v128.andnot(i8x16.lt_u(first, i8x16.splat(0x1b)), isSpacing);
    found = v128.or(found, i8x16.eq(first, i8x16.splat(0x7f)));
    if (i8x16.bitmask(first) !== 0) {
      found = v128.or(found, isPair(first, v128.or(second, i8x16.splat(1)), 0xe2, 0x81));
      found = v128.or(found, v128.or(isPair(first, second, 0xc2, 0xad), isPair(first, second, 0xd8, 0x9c)));
      found = v128.or(found, v128.or(isPair(first, second, 0xe3, 0x85), isPair(first, second, 0xef, 0xbb)));
      found = v128.or(found, isPair(first, second, 0xf3, 0xa0));
    }
    const bits = i8x16.bitmask(found);
    if (bits !== 0) return at + ctz(bits);
  }
  return end;
}
