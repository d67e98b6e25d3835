function bitsOf(block: v128, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(block, i8x16.splat(byte as i8)));
}

/** Stores the numbers of LF bytes, CR bytes and CRLF pairs at `counts`. The text must be followed by 17 spaces. */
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
