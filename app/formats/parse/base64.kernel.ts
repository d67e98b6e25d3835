// The digits of an unfinished group of four.
let bits: i32 = 0;
let count: i32 = 0;
let written: usize = 0;

export function pendingBits(): i32 {
  return bits;
}

export function pendingCount(): i32 {
  return count;
}

export function dropPending(): void {
  bits = count = 0;
}

export function outputEnd(): usize {
  return written;
}

function within(characters: v128, first: i8, size: i8): v128 {
  return i8x16.lt_u(i8x16.sub(characters, i8x16.splat(first)), i8x16.splat(size));
}

function either(characters: v128, one: i8, other: i8): v128 {
  return v128.or(i8x16.eq(characters, i8x16.splat(one)), i8x16.eq(characters, i8x16.splat(other)));
}

/** Takes digits of both alphabets and white space, and gives the address of the first other byte. */
export function decode(input: usize, end: usize, output: usize): usize {
  const triples = i8x16(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, -1, -1, -1, -1);
  while (input < end) {
    const characters = v128.load(input);
    const upper = within(characters, 65, 26);
    const lower = within(characters, 97, 26);
    const digit = within(characters, 48, 10);
    const is62 = either(characters, 43, 45);
    const is63 = either(characters, 47, 95);
    const shifts = v128.or(
      v128.or(v128.and(upper, i8x16.splat(-65)), v128.and(lower, i8x16.splat(-71))),
      v128.and(digit, i8x16.splat(4)),
    );
    const last = v128.or(is62, is63);
    const values = v128.bitselect(i8x16.sub(i8x16.splat(62), is63), i8x16.add(characters, shifts), last);
    const valid = i8x16.bitmask(v128.or(v128.or(upper, lower), v128.or(digit, last)));
    const run = min<i32>(ctz(~valid), <i32>(end - input));

    if (count === 0 && run >= 4) {
      const pairs = v128.or(i16x8.shl(v128.and(values, i16x8.splat(63)), 6), i16x8.shr_u(values, 8));
      v128.store(output, i8x16.swizzle(i32x4.dot_i16x8_s(pairs, i32x4.splat(0x11000)), triples));
      // A branch lets the processor run ahead, where adding `run` would make it wait.
      if (run === 16) {
        input += 16;
        output += 12;
      } else {
        input += run & ~3;
        output += (run >> 2) * 3;
      }
    } else if (run > 0) {
      bits = (bits << 6) | i8x16.extract_lane_u(values, 0);
      input++;
      if (++count < 4) continue;
      store<u32>(output, bswap<u32>(bits << 8));
      output += 3;
      dropPending();
    } else {
      const byte = load<u8>(input);
      if (byte !== 10 && byte !== 13 && byte !== 32 && byte !== 9) break;
      input++;
    }
  }
  written = output;
  return input;
}
