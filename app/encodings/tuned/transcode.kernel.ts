// Each loop converts from `at` towards `end`, and stops before the first character that it cannot handle.
// It gives where it stopped reading; `written` tells where it stopped writing. Loops may read and write 80 bytes too far.
// A table entry holds up to three bytes, and their count in its top byte; 0 means "stop".

let lastWritten: usize = 0;

export function written(): usize {
  return lastWritten;
}

export function decodeSingleByte(at: usize, end: usize, out: usize, table: usize, keepsAscii: bool): usize {
  while (at + 16 <= end) {
    const block = v128.load(at);
    if (keepsAscii && i8x16.bitmask(block) === 0) {
      v128.store(out, block);
      at += 16;
      out += 16;
      continue;
    }
    const stop = at + 16;
    do {
      const a = load<u32>(table + ((load<u8>(at) as usize) << 2));
      const b = load<u32>(table + ((load<u8>(at, 1) as usize) << 2));
      const c = load<u32>(table + ((load<u8>(at, 2) as usize) << 2));
      const d = load<u32>(table + ((load<u8>(at, 3) as usize) << 2));
      if (a === 0 || b === 0 || c === 0 || d === 0) break;
      store<u32>(out, a);
      out += a >> 24;
      store<u32>(out, b);
      out += b >> 24;
      store<u32>(out, c);
      out += c >> 24;
      store<u32>(out, d);
      out += d >> 24;
      at += 4;
    } while (at < stop);
    if (at < stop) break;
  }
  for (; at < end; at++) {
    const entry = load<u32>(table + ((load<u8>(at) as usize) << 2));
    if (entry === 0) break;
    store<u32>(out, entry);
    out += entry >> 24;
  }
  lastWritten = out;
  return at;
}

/** The table is indexed by a byte, or by a lead byte and its trail as one big-endian number. */
export function decodeMultiByte(at: usize, end: usize, out: usize, table: usize): usize {
  while (at + 16 <= end) {
    const lead = load<u8>(at) as usize;
    if (lead < 0x80) {
      const block = v128.load(at);
      const run = ctz(i8x16.bitmask(block) | 0x10000);
      v128.store(out, block);
      at += run;
      out += run;
      continue;
    }
    let entry = load<u32>(table + (((lead << 8) | load<u8>(at, 1)) << 2));
    if (entry !== 0) {
      at += 2;
    } else {
      entry = load<u32>(table + (lead << 2));
      if (entry === 0) break;
      at += 1;
    }
    store<u32>(out, entry);
    out += entry >> 24;
  }
  lastWritten = out;
  return at;
}

/** The table holds the UTF-8 of every unit but the surrogates, indexed by its bytes in little-endian order. */
export function decodeUtf16(at: usize, end: usize, out: usize, table: usize, bigEndian: bool): usize {
  const notAscii = i16x8.splat(bigEndian ? (0x80ff as i16) : (0xff80 as i16));
  while (at + 16 <= end) {
    const block = v128.load(at);
    if (!v128.any_true(v128.and(block, notAscii))) {
      const units = bigEndian ? i16x8.shr_u(block, 8) : block;
      v128.store(out, i8x16.narrow_i16x8_u(units, units));
      at += 16;
      out += 8;
      continue;
    }
    const stop = at + 16;
    do {
      const a = load<u32>(table + ((load<u16>(at) as usize) << 2));
      const b = load<u32>(table + ((load<u16>(at, 2) as usize) << 2));
      const c = load<u32>(table + ((load<u16>(at, 4) as usize) << 2));
      const d = load<u32>(table + ((load<u16>(at, 6) as usize) << 2));
      if (a === 0 || b === 0 || c === 0 || d === 0) break;
      store<u32>(out, a);
      out += a >> 24;
      store<u32>(out, b);
      out += b >> 24;
      store<u32>(out, c);
      out += c >> 24;
      store<u32>(out, d);
      out += d >> 24;
      at += 8;
    } while (at < stop);
    if (at < stop) break;
  }
  for (; at + 2 <= end; at += 2) {
    const entry = load<u32>(table + ((load<u16>(at) as usize) << 2));
    if (entry === 0) break;
    store<u32>(out, entry);
    out += entry >> 24;
  }
  lastWritten = out;
  return at;
}

/** Copies valid UTF-8 of up to three bytes a character. */
export function copyUtf8(at: usize, end: usize, out: usize): usize {
  while (at + 16 <= end) {
    const block = v128.load(at);
    let size = ctz(i8x16.bitmask(block) | 0x10000);
    if (size === 0) {
      const word = load<u32>(at);
      const upper = word & 0x200f;
      if ((word & 0xc0e0) === 0x80c0 && (word & 0x1e) !== 0) size = 2;
      else if ((word & 0xc0c0f0) === 0x8080e0 && upper !== 0 && upper !== 0x200d) size = 3;
      else break;
    }
    v128.store(out, block);
    at += size;
    out += size;
  }
  lastWritten = out;
  return at;
}

/** Four vectors' top bits as one number. */
function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = (i8x16.bitmask(a) | (i8x16.bitmask(b) << 16)) as u32;
  const high = (i8x16.bitmask(c) | (i8x16.bitmask(d) << 16)) as u32;
  return (low as u64) | ((high as u64) << 32);
}

/** For each of eight positions, the code point if a character of up to three bytes starts there; 0xFFFF for four. */
function codePointsAt(at: usize): v128 {
  const first = v128.load8x8_u(at);
  const six = i16x8.splat(0x3f);
  const twelve = v128.or(i16x8.shl(first, 6), v128.and(v128.load8x8_u(at, 1), six));
  const ofTwo = v128.and(twelve, i16x8.splat(0x7ff));
  const ofThree = v128.or(i16x8.shl(twelve, 6), v128.and(v128.load8x8_u(at, 2), six));
  const longer = v128.bitselect(ofThree, ofTwo, i16x8.gt_s(first, i16x8.splat(0xdf)));
  const any = v128.bitselect(longer, first, i16x8.gt_s(first, i16x8.splat(0x7f)));
  return v128.or(any, i16x8.gt_s(first, i16x8.splat(0xef)));
}

const CODE_POINTS = memory.data(128, 16);

/**
 * Takes valid UTF-8. The table is indexed by code point, and stops at 0xFFFF. Branching on each character's length
 * is what makes the obvious loop slow, so 64 positions are decoded at once, and the real starts picked from a mask.
 */
export function encodeByTable(at: usize, end: usize, out: usize, table: usize, keepsAscii: bool): usize {
  const lastContinuation = i8x16.splat(0xbf as i8);
  for (; at < end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    if (keepsAscii && at + 64 <= end && i8x16.bitmask(v128.or(v128.or(a, b), v128.or(c, d))) === 0) {
      v128.store(out, a);
      v128.store(out, b, 16);
      v128.store(out, c, 32);
      v128.store(out, d, 48);
      out += 64;
      continue;
    }
    let starts = bitsOf(
      i8x16.gt_s(a, lastContinuation),
      i8x16.gt_s(b, lastContinuation),
      i8x16.gt_s(c, lastContinuation),
      i8x16.gt_s(d, lastContinuation),
    );
    if (end - at < 64) starts &= ((1 as u64) << (end - at)) - 1;
    for (let part: usize = 0; part < 64; part += 8)
      v128.store(CODE_POINTS + 2 * part, codePointsAt(at + part));
    for (; starts !== 0; starts &= starts - 1) {
      const position = ctz(starts) as usize;
      const entry = load<u32>(table + ((load<u16>(position << 1, CODE_POINTS) as usize) << 2));
      if (entry === 0) {
        lastWritten = out;
        return at + position;
      }
      store<u32>(out, entry);
      out += entry >> 24;
    }
  }
  lastWritten = out;
  return end;
}
