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
  return load<u64>(TABLES + (table << 11) + ((<usize>value & 255) << 3));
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
const LANES = memory.data(16, 16);
let hasStripes = false;

function round(lane: u32, at: usize): u32 {
  return rotl<u32>(lane + load<u32>(at) * PRIME_2, 13) * PRIME_1;
}

/** xxHash32 with seed 0. Takes whole stripes of 16 bytes. */
export function addStripes(at: usize, end: usize): void {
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
export function finishXxHash(at: usize, end: usize, size: u32): u32 {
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
