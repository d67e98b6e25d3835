const TABLES = memory.data(8 * 256 * 8, 8);
let crc: u64 = 0;
let ones: u64 = 0;

/** For a reflected CRC of 32 or 64 bits, taken eight bytes at a time. */
export function prepareCrc(polynomial: u64): void {
  ones = polynomial >> 32 ? ~(<u64>0) : 0xffffffff;
  for (let byte = 0; byte < 256; byte++) {
    let value = <u64>byte;
    for (let bit = 0; bit < 64; bit++) {
      value = (value >> 1) ^ (value & 1 ? polynomial : 0);
      if ((bit & 7) === 7) store<u64>(TABLES + ((bit >> 3) << 11) + (byte << 3), value);
    }
  }
  crc = ones;
}

function entry(table: i32, value: u64): u64 {
  return load<u64>(TABLES + (table << 11) + (((<usize>value) & 255) << 3));
}

export function addToCrc(at: usize, end: usize): void {
  let sum = crc;
  for (; at + 8 <= end; at += 8) {
    const word = sum ^ load<u64>(at);
    sum = entry(7, word) ^ entry(6, word >> 8) ^ entry(5, word >> 16) ^ entry(4, word >> 24);
    sum ^= entry(3, word >> 32) ^ entry(2, word >> 40) ^ entry(1, word >> 48) ^ entry(0, word >> 56);
  }
  for (; at < end; at++) sum = (sum >> 8) ^ entry(0, sum ^ load<u8>(at));
  crc = sum;
}

export function finishCrc(): u64 {
  const sum = crc ^ ones;
  crc = ones;
  return sum;
}

const PRIME_1: u32 = 0x9e3779b1;
const PRIME_2: u32 = 0x85ebca77;
const PRIME_3: u32 = 0xc2b2ae3d;
const PRIME_4: u32 = 0x27d4eb2f;
const PRIME_5: u32 = 0x165667b1;
const LANES = memory.data(32, 16);
let hasStripes = false;

function round(lane: u32, at: usize): u32 {
  return rotl<u32>(lane + load<u32>(at) * PRIME_2, 13) * PRIME_1;
}

/** xxHash32 with seed 0. Takes whole stripes of 16 bytes. */
export function addStripes32(at: usize, end: usize): void {
  let a: u32 = hasStripes ? load<u32>(LANES) : PRIME_1 + PRIME_2;
  let b: u32 = hasStripes ? load<u32>(LANES, 4) : PRIME_2;
  let c: u32 = hasStripes ? load<u32>(LANES, 8) : 0;
  let d: u32 = hasStripes ? load<u32>(LANES, 12) : 0 - PRIME_1;
  if (at < end) hasStripes = true;
  for (; at < end; at += 16) {
    a = round(a, at);
    b = round(b, at + 4);
    c = round(c, at + 8);
    d = round(d, at + 12);
  }
  v128.store(LANES, i32x4(a, b, c, d));
}

/** Takes the bytes after the last stripe. */
export function finishXxHash32(at: usize, end: usize, size: u32): u32 {
  const front = rotl<u32>(load<u32>(LANES), 1) + rotl<u32>(load<u32>(LANES, 4), 7);
  const back = rotl<u32>(load<u32>(LANES, 8), 12) + rotl<u32>(load<u32>(LANES, 12), 18);
  let hash = size + (hasStripes ? front + back : PRIME_5);
  hasStripes = false;
  for (; at + 4 <= end; at += 4) hash = rotl<u32>(hash + load<u32>(at) * PRIME_3, 17) * PRIME_4;
  for (; at < end; at++) hash = rotl<u32>(hash + <u32>load<u8>(at) * PRIME_5, 11) * PRIME_1;
  hash = (hash ^ (hash >> 15)) * PRIME_2;
  hash = (hash ^ (hash >> 13)) * PRIME_3;
  return hash ^ (hash >> 16);
}

const WIDE_1: u64 = ((<u64>0x9e3779b1) << 32) | 0x85ebca87;
const WIDE_2: u64 = ((<u64>0xc2b2ae3d) << 32) | 0x27d4eb4f;
const WIDE_3: u64 = ((<u64>0x165667b1) << 32) | 0x9e3779f9;
const WIDE_4: u64 = ((<u64>0x85ebca77) << 32) | 0xc2b2ae63;
const WIDE_5: u64 = ((<u64>0x27d4eb2f) << 32) | 0x165667c5;

function wideRound(lane: u64, word: u64): u64 {
  return rotl<u64>(lane + word * WIDE_2, 31) * WIDE_1;
}

/** xxHash64 with seed 0. Takes whole stripes of 32 bytes. */
export function addStripes64(at: usize, end: usize): void {
  let a: u64 = hasStripes ? load<u64>(LANES) : WIDE_1 + WIDE_2;
  let b: u64 = hasStripes ? load<u64>(LANES, 8) : WIDE_2;
  let c: u64 = hasStripes ? load<u64>(LANES, 16) : 0;
  let d: u64 = hasStripes ? load<u64>(LANES, 24) : 0 - WIDE_1;
  if (at < end) hasStripes = true;
  for (; at < end; at += 32) {
    a = wideRound(a, load<u64>(at));
    b = wideRound(b, load<u64>(at, 8));
    c = wideRound(c, load<u64>(at, 16));
    d = wideRound(d, load<u64>(at, 24));
  }
  v128.store(LANES, i64x2(a, b));
  v128.store(LANES, i64x2(c, d), 16);
}

/** Gives the low half, which is all that zstd keeps. */
export function finishXxHash64(at: usize, end: usize, size: f64): u32 {
  let hash = WIDE_5;
  if (hasStripes) {
    hash = rotl<u64>(load<u64>(LANES), 1) + rotl<u64>(load<u64>(LANES, 8), 7);
    hash += rotl<u64>(load<u64>(LANES, 16), 12) + rotl<u64>(load<u64>(LANES, 24), 18);
    for (let lane = 0; lane < 32; lane += 8)
      hash = (hash ^ wideRound(0, load<u64>(LANES + lane))) * WIDE_1 + WIDE_4;
  }
  hasStripes = false;
  hash += <u64>size;
  for (; at + 8 <= end; at += 8) hash = rotl<u64>(hash ^ wideRound(0, load<u64>(at)), 27) * WIDE_1 + WIDE_4;
  for (; at + 4 <= end; at += 4) hash = rotl<u64>(hash ^ (<u64>load<u32>(at) * WIDE_1), 23) * WIDE_2 + WIDE_3;
  for (; at < end; at++) hash = rotl<u64>(hash ^ (<u64>load<u8>(at) * WIDE_5), 11) * WIDE_1;
  hash = (hash ^ (hash >> 33)) * WIDE_2;
  hash = (hash ^ (hash >> 29)) * WIDE_3;
  return <u32>(hash ^ (hash >> 32));
}
