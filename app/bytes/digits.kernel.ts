// Both loops work on whole vectors, so they read and write up to 128 bytes past the ends of their buffers.
// Their constants are loaded from memory, because a vector literal would be rebuilt on every turn.

const HEX_DIGITS = memory.data<u8>([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 65, 66, 67, 68, 69, 70], 16);

/** What to add to a six-bit value to get its character, by class: a-z, ten digits, 62, 63, A-Z. */
const BASE64_SHIFTS = memory.data<i8>([71, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, 0, 0, 65, 0, 0], 16);
/** Turns each three bytes into two 16-bit lanes: the first two, and the last two. */
const PAIRS = memory.data<u8>([1, 0, 2, 1, 4, 3, 5, 4, 7, 6, 8, 7, 10, 9, 11, 10], 16);
/** Multiplying shifts the two lanes by different amounts, which no shift instruction can. */
const LANES = memory.data<u16>([1, 16, 16, 256, 0x3f00, 0x3f00]);
const BYTES = memory.data<u8>([15, 26, 13, 51]);

export function toHex(input: usize, length: usize, output: usize): void {
  const digits = v128.load(HEX_DIGITS);
  const lowNibble = v128.load8_splat(BYTES);
  for (const end = input + length; input < end; input += 64, output += 128) {
    inline.always(hexOfVector(input, output, digits, lowNibble));
    inline.always(hexOfVector(input + 16, output + 32, digits, lowNibble));
    inline.always(hexOfVector(input + 32, output + 64, digits, lowNibble));
    inline.always(hexOfVector(input + 48, output + 96, digits, lowNibble));
  }
}

function hexOfVector(input: usize, output: usize, digits: v128, lowNibble: v128): void {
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

/** The two alphabets differ only in their last two characters. */
export function toBase64(input: usize, length: usize, output: usize, digit62: i32, digit63: i32): void {
  store<i8>(BASE64_SHIFTS + 11, digit62 - 62);
  store<i8>(BASE64_SHIFTS + 12, digit63 - 63);
  const shifts = v128.load(BASE64_SHIFTS);
  const pairs = v128.load(PAIRS);
  const evenFactors = v128.load32_splat(LANES);
  const oddFactors = v128.load32_splat(LANES, 4);
  const oddMask = v128.load32_splat(LANES, 8);
  const letters = v128.load8_splat(BYTES, 1);
  const capitalClass = v128.load8_splat(BYTES, 2);
  const lastLetter = v128.load8_splat(BYTES, 3);
  for (const end = input + length; input < end; input += 12, output += 16) {
    const bits = i8x16.swizzle(v128.load(input), pairs);
    const even = i16x8.shr_u(i16x8.mul(bits, evenFactors), 10);
    const values = v128.or(even, v128.and(i16x8.mul(bits, oddFactors), oddMask));
    const capitals = v128.and(i8x16.lt_s(values, letters), capitalClass);
    const classes = v128.or(i8x16.sub_sat_u(values, lastLetter), capitals);
    v128.store(output, i8x16.add(values, i8x16.swizzle(shifts, classes)));
  }
}
