// Both functions work on whole vectors, so they read and write a little past the ends of their buffers.

const HEX_DIGITS = memory.data<u8>([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 65, 66, 67, 68, 69, 70], 16);

/** What to add to a six-bit value to get its character, by class: a-z, ten digits, 62, 63, A-Z. */
const BASE64_SHIFTS = memory.data<i8>([71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, 0, 0, 65, 0, 0], 16);

/** Puts each three input bytes into one 32-bit lane. */
const TRIPLES = memory.data<i8>([2, 1, 0, -1, 5, 4, 3, -1, 8, 7, 6, -1, 11, 10, 9, -1], 16);
const MASKS = memory.data<u32>([0x3f00, 0x3f0000]);
const BYTES = memory.data<u8>([63, 26, 13, 51, 15]);

export function toHex(input: usize, length: usize, output: usize): void {
  const digits = v128.load(HEX_DIGITS);
  const lowNibble = v128.load8_splat(BYTES, 4);
  for (const end = input + length; input < end; input += 16, output += 32) {
    const bytes = v128.load(input);
    const high = i8x16.swizzle(digits, v128.and(i16x8.shr_u(bytes, 4), lowNibble));
    const low = i8x16.swizzle(digits, v128.and(bytes, lowNibble));
    v128.store(output, i8x16.shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    v128.store(
      output,
      i8x16.shuffle(high, low, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
      16,
    );
  }
}

/** The two alphabets differ only in their last two characters. */
export function toBase64(input: usize, length: usize, output: usize, digit62: i32, digit63: i32): void {
  store<i8>(BASE64_SHIFTS + 11, digit62 - 62);
  store<i8>(BASE64_SHIFTS + 12, digit63 - 63);
  const shifts = v128.load(BASE64_SHIFTS);
  // Vector literals are rebuilt on every turn of a loop; values loaded from memory stay in registers.
  const triples = v128.load(TRIPLES);
  const secondMask = v128.load32_splat(MASKS);
  const thirdMask = v128.load32_splat(MASKS, 4);
  const sixBits = v128.load8_splat(BYTES);
  const letters = v128.load8_splat(BYTES, 1);
  const capitalClass = v128.load8_splat(BYTES, 2);
  const lastLetter = v128.load8_splat(BYTES, 3);
  for (const end = input + length; input < end; input += 12, output += 16) {
    const bits = i8x16.swizzle(v128.load(input), triples);
    const first = v128.or(i32x4.shr_u(bits, 18), v128.and(i32x4.shr_u(bits, 4), secondMask));
    const second = v128.or(v128.and(i32x4.shl(bits, 10), thirdMask), i32x4.shl(bits, 24));
    const values = v128.and(v128.or(first, second), sixBits);
    const capitals = v128.and(i8x16.lt_s(values, letters), capitalClass);
    const classes = v128.or(i8x16.sub_sat_u(values, lastLetter), capitals);
    v128.store(output, i8x16.add(values, i8x16.swizzle(shifts, classes)));
  }
}
