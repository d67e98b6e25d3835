// One compressed block of zstd, as in RFC 8878. Reads and writes stray up to 32 bytes past the ends of buffers, and
// a damaged Huffman stream is read from up to 176 KiB before its start.
const MAX_BLOCK: usize = 128 * 1024;
const MAX_CODE_BITS: u32 = 11;
/** For each code: its symbol, and above that its length. */
const HUFFMAN = memory.data(2 << 11, 2);
const WEIGHTS = memory.data(258);
const COUNTS = memory.data(2 * 256, 2);
const NEXT_STATES = memory.data(2 * 64, 2);
const REPEATS = memory.data(12, 4);

// The four kinds of FSE table. A state holds its value, the base of the next state, that one's bits, and extra bits.
const LITERAL_LENGTHS = 0;
const OFFSETS = 1;
const MATCH_LENGTHS = 2;
const WEIGHT_CODES = 3;
const TABLES = memory.data(4 * 4096, 8);
const LOGS = memory.data<i8>([0, 0, 0, 0]);
const MAX_LOGS = memory.data<u8>([9, 8, 9, 6]);
const SYMBOL_COUNTS = memory.data<u8>([36, 32, 53, 12]);
// prettier-ignore
const EXTRA_BITS = memory.data<u8>([
  1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
  1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);
// prettier-ignore
const DEFAULT_COUNTS = memory.data<i16>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0,
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);

const MASKS = memory.data(128, 4);
for (let count = 0; count < 32; count++) store<u32>(MASKS + 4 * count, (1 << count) - 1);

let at: usize = 0;
/** 0 while there is no Huffman table. */
let codeBits: u32 = 0;
let literalCount: usize = 0;

export function startFrame(): void {
  codeBits = 0;
  store<i32>(LOGS, -1);
  for (let index = 0; index < 3; index++) store<u32>(REPEATS + 4 * index, index ? 4 * index : 1);
}

/** `place` is an address, counted in bits. */
function bitsAt(place: u32, count: u32): u32 {
  return (<u32>(load<u64>(place >> 3) >> (place & 7))) & load<u32>(MASKS + 4 * count);
}

/** Streams are read backwards, from below the highest bit that is set. 0 where there is none. */
function topOf(start: usize, end: usize): u32 {
  return end > start && load<u8>(end - 1) ? 8 * end + 23 - clz<u32>(load<u8>(end - 1)) : 0;
}

function extraBitsOf(kind: i32, symbol: i32): u32 {
  if (kind === LITERAL_LENGTHS && symbol >= 16) return load<u8>(EXTRA_BITS + symbol - 16);
  if (kind === MATCH_LENGTHS && symbol >= 32) return load<u8>(EXTRA_BITS + symbol - 12);
  return kind === OFFSETS ? symbol : 0;
}

/** A count of -1 is a rare symbol, which takes one of the last states. */
function buildTable(kind: i32, counts: usize, log: u32): void {
  const table = TABLES + 4096 * kind;
  const size = 1 << log;
  const symbolCount = <i32>load<u8>(SYMBOL_COUNTS + kind);
  let firstRare = size;
  for (let symbol = 0; symbol < symbolCount; symbol++) if (load<i16>(counts + 2 * symbol) < 0) firstRare--;
  let value: u32 = kind === MATCH_LENGTHS ? 3 : <u32>(kind === OFFSETS);
  for (let symbol = 0, state = 0, rare = size; symbol < symbolCount; symbol++) {
    const count = <i32>load<i16>(counts + 2 * symbol);
    const entry = ((<u64>extraBitsOf(kind, symbol)) << 56) | ((<u64>symbol) << 32) | value;
    value += 1 << extraBitsOf(kind, symbol);
    store<u16>(NEXT_STATES + 2 * symbol, abs(count));
    if (count < 0) store<u64>(table + 8 * --rare, entry);
    for (let copy = 0; copy < count; copy++) {
      store<u64>(table + 8 * state, entry);
      do state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (state >= firstRare);
    }
  }
  for (let entry = table; entry < table + 8 * size; entry += 8) {
    const counter = NEXT_STATES + 2 * <usize>load<u16>(entry, 4);
    const next = <u32>load<u16>(counter);
    store<u16>(counter, next + 1);
    const bits = log + clz(next) - 31;
    store<u16>(entry, (next << bits) - size, 4);
    store<u8>(entry, bits, 6);
  }
  store<i8>(LOGS + kind, log);
}

function readTable(kind: i32, end: usize): bool {
  const log = 5 + bitsAt(8 * at, 4);
  if (log > load<u8>(MAX_LOGS + kind)) return false;
  memory.fill(COUNTS, 0, 128);
  let place: u32 = 8 * at + 4;
  for (let symbol: u32 = 0, left: u32 = 1 << log; left > 0;) {
    if (symbol >= load<u8>(SYMBOL_COUNTS + kind)) return false;
    const bits = 32 - clz(left + 1);
    const shortCodes: u32 = (1 << bits) - 2 - left;
    let value = bitsAt(place, bits - 1);
    if (value >= shortCodes) value += bitsAt(place++ + bits - 1, 1) * ((1 << (bits - 1)) - shortCodes);
    place += bits - 1;
    store<i16>(COUNTS + 2 * symbol++, value - 1);
    left -= value ? value - 1 : 1;
    for (let zeros: u32 = 3; value === 1 && zeros === 3 && symbol < 64; place += 2)
      symbol += zeros = bitsAt(place, 2);
  }
  at = (place + 7) >> 3;
  buildTable(kind, COUNTS, log);
  return at <= end;
}

/** Gives their number, or 0 for damage. */
function readWeights(end: usize): u32 {
  const header = <u32>load<u8>(at++);
  if (header >= 128) {
    for (let index: u32 = 0; index < header - 127; index++)
      store<u8>(WEIGHTS + index, bitsAt(8 * at + 4 * (index ^ 1), 4));
    at += (header - 126) >> 1;
    return header - 127;
  }
  const stop = at + header;
  if (stop > end || !readTable(WEIGHT_CODES, stop) || !topOf(at, stop)) return 0;
  const log = <u32>load<i8>(LOGS + WEIGHT_CODES);
  const table = TABLES + 4096 * WEIGHT_CODES;
  // Two states take turns until the bits run out.
  let place = topOf(at, stop) - 2 * log;
  let entry = table + 8 * bitsAt(place + log, log);
  let other = table + 8 * bitsAt(place, log);
  for (let count: u32 = 1; count < 256; count++) {
    store<u8>(WEIGHTS + count - 1, load<u8>(entry));
    if (place < 8 * at) {
      at = stop;
      return count;
    }
    const bits = <u32>load<u8>(entry, 6);
    const next = table + 8 * (load<u16>(entry, 4) + bitsAt((place -= bits), bits));
    entry = other;
    other = next;
  }
  return 0;
}

function readHuffmanTable(end: usize): bool {
  const count = readWeights(end);
  let total: u32 = 0;
  for (let symbol: u32 = 0; symbol < count; symbol++) total += (1 << (<u32>load<u8>(WEIGHTS + symbol))) >> 1;
  codeBits = 32 - clz(total);
  // The last weight is what the others leave of a power of two.
  const rest = (1 << codeBits) - total;
  if (total === 0 || codeBits > MAX_CODE_BITS || popcnt(rest) !== 1) return false;
  store<u8>(WEIGHTS + count, ctz(rest) + 1);
  for (let weight: u32 = 1, entry = HUFFMAN; weight <= codeBits; weight++) {
    for (let symbol: u32 = 0; symbol <= count; symbol++) {
      if (load<u8>(WEIGHTS + symbol) !== weight) continue;
      for (const stop = entry + (1 << weight); entry < stop; entry += 2)
        store<u16>(entry, symbol | ((codeBits + 1 - weight) << 8));
    }
  }
  return at <= end;
}

function readHuffmanStream(size: usize, end: usize, output: usize, limit: usize): bool {
  const bits = codeBits;
  let place = at + size <= end ? topOf(at, at + size) : 0;
  if (!place) return false;
  while (output < limit) {
    // One load holds five codes.
    let word = load<u64>((place >> 3) - 7) << (8 - (place & 7));
    for (const stop = min(limit, output + 5); output < stop; output++) {
      const entry = <u32>load<u16>(HUFFMAN + 2 * <usize>(word >> (64 - bits)));
      store<u8>(output, entry);
      word <<= entry >> 8;
      place -= entry >> 8;
    }
  }
  at += size;
  return place === 8 * (at - size);
}

function readLiterals(blockEnd: usize, literals: usize): bool {
  const kind = bitsAt(8 * at, 2);
  const layout = bitsAt(8 * at + 2, 2);
  if (kind < 2) {
    literalCount = layout & 1 ? bitsAt(8 * at + 4, 8 + 4 * layout) : bitsAt(8 * at + 3, 5);
    at += layout & 1 ? 2 + (layout >> 1) : 1;
    if (literalCount > MAX_BLOCK || at + (kind ? 1 : literalCount) > blockEnd) return false;
    if (kind) memory.fill(literals, load<u8>(at), literalCount);
    else memory.copy(literals, at, literalCount);
    at += kind ? 1 : literalCount;
    return true;
  }
  const width = 6 + 4 * max<u32>(1, layout);
  literalCount = bitsAt(8 * at + 4, width);
  const packedSize = bitsAt(8 * at + 4 + width, width);
  at += (2 + width) >> 2;
  const end = at + packedSize;
  if (literalCount > MAX_BLOCK || end > blockEnd || !(kind === 2 ? readHuffmanTable(end) : codeBits > 0))
    return false;
  const limit = literals + literalCount;
  if (layout > 0) {
    const share = (literalCount + 3) >> 2;
    const sizes = at;
    at += 6;
    if (share * 3 > literalCount) return false;
    for (let stream = 0; stream < 3; stream++, literals += share)
      if (!readHuffmanStream(load<u16>(sizes + 2 * stream), end, literals, literals + share)) return false;
  }
  return readHuffmanStream(end - at, end, literals, limit);
}

/** By `mode`: the default table, one symbol, a new table, or the last block's. */
function chooseTable(kind: i32, mode: u32, end: usize): bool {
  if (mode === 0) buildTable(kind, DEFAULT_COUNTS + 72 * kind, kind === OFFSETS ? 5 : 6);
  if (mode !== 1) return mode === 2 ? readTable(kind, end) : load<i8>(LOGS + kind) >= 0;
  if (load<u8>(at) >= load<u8>(SYMBOL_COUNTS + kind)) return false;
  memory.fill(COUNTS, 0, 128);
  store<i16>(COUNTS + 2 * <usize>load<u8>(at++), 1);
  buildTable(kind, COUNTS, 0);
  return true;
}

function copy(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}

/** Each round doubles a short pattern, until it is wide enough for whole vectors. */
function repeatPattern(to: usize, end: usize, period: usize): void {
  for (; period < 16 && to < end; to += period, period <<= 1) v128.store(to, v128.load(to - period));
  if (to < end) copy(to, to - period, end - to);
}

function firstState(kind: i32, place: u32): usize {
  return TABLES + 4096 * kind + 8 * bitsAt(place, load<i8>(LOGS + kind));
}

function nextState(kind: i32, state: usize, place: u32): usize {
  return TABLES + 4096 * kind + 8 * (load<u16>(state, 4) + bitsAt(place, load<u8>(state, 6)));
}

/** Gives the end of the output, or 0 for damage. Matches may reach back to `window`. */
export function readBlock(input: usize, end: usize, literals: usize, output: usize, window: usize): usize {
  at = input;
  if (!readLiterals(end, literals)) return 0;
  const literalsEnd = literals + literalCount;
  // What the block may give besides its literals.
  let room = MAX_BLOCK - literalCount;
  let count = <u32>load<u8>(at++);
  if (count === 255) count = 0x7f00 + bitsAt(8 * ((at += 2) - 2), 16);
  else if (count >= 128) count = ((count - 128) << 8) + load<u8>(at++);
  const modes = count ? <u32>load<u8>(at++) : 0;
  for (let kind = 0; count && kind < 3; kind++)
    if (!chooseTable(kind, (modes >> (6 - 2 * kind)) & 3, end)) return 0;
  const floor: u32 = 8 * at;
  let place = count ? topOf(at, end) : 8 * end;
  if (!place || modes & 3) return 0;

  let literal = count ? firstState(LITERAL_LENGTHS, (place -= load<i8>(LOGS, 0))) : 0;
  let offset = count ? firstState(OFFSETS, (place -= load<i8>(LOGS, 1))) : 0;
  let match = count ? firstState(MATCH_LENGTHS, (place -= load<i8>(LOGS, 2))) : 0;
  let distance = load<u32>(REPEATS);
  while (count--) {
    const code = load<u32>(offset) + bitsAt((place -= load<u8>(offset, 7)), load<u8>(offset, 7));
    let length = load<u32>(match);
    if (load<u8>(match, 7)) length += bitsAt((place -= load<u8>(match, 7)), load<u8>(match, 7));
    let run = load<u32>(literal);
    if (load<u8>(literal, 7)) run += bitsAt((place -= load<u8>(literal, 7)), load<u8>(literal, 7));
    if (count) {
      literal = inline.always(nextState(LITERAL_LENGTHS, literal, (place -= load<u8>(literal, 6))));
      match = inline.always(nextState(MATCH_LENGTHS, match, (place -= load<u8>(match, 6))));
      offset = inline.always(nextState(OFFSETS, offset, (place -= load<u8>(offset, 6))));
    }
    // Codes up to 3 name a recent distance.
    const rank = code - <u32>(run > 0);
    if (rank > 0) {
      const latest = distance;
      distance = code > 3 ? code - 3 : rank === 3 ? latest - 1 : load<u32>(REPEATS + 4 * rank);
      if (rank > 1) store<u32>(REPEATS, load<u32>(REPEATS, 4), 8);
      store<u32>(REPEATS, latest, 4);
    }
    if (place < floor || run > literalsEnd - literals || length > room) return 0;
    inline.always(copy(output, literals, run));
    literals += run;
    output += run;
    room -= length;
    if (distance - 1 >= output - window) return 0;
    if (distance >= 16) inline.always(copy(output, output - distance, length));
    else repeatPattern(output, output + length, distance);
    output += length;
  }
  store<u32>(REPEATS, distance);
  copy(output, literals, literalsEnd - literals);
  return place === floor ? output + literalsEnd - literals : 0;
}
