// Each loop converts from `at` towards `end`, and stops before the first character that it cannot handle.
// It gives where it stopped reading; `written` tells where it stopped writing. Loops may write 32 bytes too far.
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

/** Takes valid UTF-8. The table is indexed by code point. */
export function encodeByTable(at: usize, end: usize, out: usize, table: usize, keepsAscii: bool): usize {
  while (at < end) {
    const word = load<u32>(at);
    let codePoint = word & 0x7f;
    let size: usize = 1;
    if ((word & 0x80) === 0) {
      if (keepsAscii && (word & 0x80808080) === 0 && at + 16 <= end) {
        const block = v128.load(at);
        const run = ctz(i8x16.bitmask(block) | 0x10000);
        v128.store(out, block);
        at += run;
        out += run;
        continue;
      }
    } else if ((word & 0x20) === 0) {
      codePoint = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
      size = 2;
    } else if ((word & 0x10) === 0) {
      codePoint = ((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
      size = 3;
    } else {
      break;
    }
    const entry = load<u32>(table + (codePoint << 2));
    if (entry === 0) break;
    store<u32>(out, entry);
    out += entry >> 24;
    at += size;
  }
  lastWritten = out;
  return at;
}
