// One bzip2 block: Huffman codes, runs of zeros, move-to-front, the Burrows-Wheeler transform, then runs of bytes.
const LONGEST_CODE = 20;
const GROUP_SIZE = 50;
const SELECTORS = memory.data(32768);
const RECENT = memory.data(256 + 16);
const LENGTHS = memory.data(258);
const COUNTS = memory.data(4 * 256, 4);
const CRC_TABLE = memory.data(4 * 256, 4);
// A table holds, for each length, where its codes end and how far they are from their symbols; then the symbols.
const SHIFTS: usize = 4 * 24;
const SYMBOLS: usize = 2 * SHIFTS;
const TABLE_SIZE: usize = 1024;
const TABLES = memory.data(6 * 1024, 4);

/** An address, counted in bits. */
export let bitAt: u32 = 0;
export let crc: u32 = 0;
let bitEnd: u32 = 0;
/** Each holds a byte, and above it the index of the next. */
let entries: usize = 0;
let next: u32 = 0;
let entriesLeft: u32 = 0;
let lastByte: i32 = -1;
let sameCount: u32 = 0;

for (let byte: u32 = 0; byte < 256; byte++) {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value >> 31 ? 0x04c11db7 : 0);
  store<u32>(CRC_TABLE + 4 * byte, value);
}

function peek(count: u32): u32 {
  return (bswap<u32>(load<u32>(bitAt >> 3)) << (bitAt & 7)) >> (32 - count);
}

/** Up to 24 bits. */
export function bits(count: u32): u32 {
  const value = peek(count);
  bitAt += count;
  return value;
}

function moveToFront(list: usize, index: u32): u8 {
  const value = load<u8>(list + index);
  for (; index >= 16; index -= 16) v128.store(list + index - 15, v128.load(list + index - 16));
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const sources = i8x16.add(places, i8x16.le_u(places, i8x16.splat(<i8>index)));
  v128.store(list, i8x16.replace_lane(i8x16.swizzle(v128.load(list), sources), 0, value));
  return value;
}

function readSelectors(count: u32, tableCount: u32): bool {
  for (let table: u32 = 0; table < tableCount; table++) store<u8>(LENGTHS + table, table);
  for (let selector: u32 = 0; selector < count; selector++) {
    let index: u32 = 0;
    while (bits(1)) if (++index === tableCount) return false;
    if (bitAt > bitEnd) return false;
    store<u8>(SELECTORS + selector, moveToFront(LENGTHS, index));
  }
  return true;
}

function readTable(table: usize, symbolCount: u32): bool {
  for (let symbol: u32 = 0, length = bits(5); symbol < symbolCount; symbol++) {
    while (bitAt <= bitEnd && bits(1)) length += bits(1) ? -1 : 1;
    if (length < 1 || length > <u32>LONGEST_CODE || bitAt > bitEnd) return false;
    store<u8>(LENGTHS + symbol, length);
  }
  for (let length = 1, code = 0, index = 0; length <= LONGEST_CODE; length++, code <<= 1) {
    store<i32>(table + SHIFTS + 4 * length, index - code);
    for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
      if (<i32>load<u8>(LENGTHS + symbol) !== length) continue;
      store<u16>(table + SYMBOLS + 2 * index++, symbol);
      code++;
    }
    store<u32>(table + 4 * length, code << (LONGEST_CODE - length));
  }
  return true;
}

/** Gives the number of entries, or 0 for damage. */
function readEntries(selectorCount: u32, endSymbol: u32, capacity: u32): u32 {
  let count: u32 = 0;
  let run: u32 = 0;
  let weight: u32 = 1;
  for (let selector: u32 = 0; selector < selectorCount; selector++) {
    const table = TABLES + TABLE_SIZE * load<u8>(SELECTORS + selector);
    for (let turn = 0; turn < GROUP_SIZE; turn++) {
      const code = peek(LONGEST_CODE);
      let length = 1;
      while (code >= load<u32>(table + 4 * length)) if (++length > LONGEST_CODE) break;
      bitAt += length;
      if (length > LONGEST_CODE || bitAt > bitEnd) return 0;
      const index = (code >> (LONGEST_CODE - length)) + load<i32>(table + SHIFTS + 4 * length);
      const symbol = <u32>load<u16>(table + SYMBOLS + 2 * index);
      if (symbol < 2) {
        run += weight << symbol;
        weight <<= 1;
        if (count + run > capacity) return 0;
        continue;
      }
      for (weight = 1; run > 0; run--) store<u32>(entries + 4 * count++, load<u8>(RECENT));
      if (symbol === endSymbol) return count;
      if (count === capacity) return 0;
      store<u32>(entries + 4 * count++, inline.always(moveToFront(RECENT, symbol - 1)));
    }
  }
  return 0;
}

function linkEntries(count: u32): void {
  memory.fill(COUNTS, 0, 4 * 256);
  for (let index: u32 = 0; index < count; index++) {
    const counter = COUNTS + 4 * <usize>load<u8>(entries + 4 * index);
    store<u32>(counter, load<u32>(counter) + 1);
  }
  for (let byte = 0, before: u32 = 0; byte < 256; byte++) {
    const own = load<u32>(COUNTS + 4 * byte);
    store<u32>(COUNTS + 4 * byte, before);
    before += own;
  }
  for (let index: u32 = 0; index < count; index++) {
    const counter = COUNTS + 4 * <usize>load<u8>(entries + 4 * index);
    const entry = entries + 4 * load<u32>(counter);
    store<u32>(counter, load<u32>(counter) + 1);
    store<u32>(entry, load<u32>(entry) | (index << 8));
  }
}

/** Reads on from the block's checksum, and says whether it is sound. Input that ran out leaves `bitAt` past `end`. */
export function readBlock(end: u32, entriesStart: usize, capacity: u32): bool {
  bitEnd = end;
  entries = entriesStart;
  // No encoder has made a randomised block since the 1990s.
  if (bits(1)) return false;
  const origin = bits(24);
  let byteCount: u32 = 0;
  for (let row: u32 = 0, rows = bits(16); row < 16; row++) {
    if (!(rows & (0x8000 >> row))) continue;
    for (let column: u32 = 0; column < 16; column++)
      if (bits(1)) store<u8>(RECENT + byteCount++, 16 * row + column);
  }
  const tableCount = bits(3);
  const selectorCount = bits(15);
  if (byteCount === 0 || tableCount < 2 || tableCount > 6 || !readSelectors(selectorCount, tableCount))
    return false;
  for (let table: u32 = 0; table < tableCount; table++)
    if (!readTable(TABLES + TABLE_SIZE * table, byteCount + 2)) return false;
  entriesLeft = readEntries(selectorCount, byteCount + 1, capacity);
  if (origin >= entriesLeft) return false;
  linkEntries(entriesLeft);
  next = load<u32>(entries + 4 * origin) >> 8;
  lastByte = -1;
  sameCount = 0;
  crc = 0xffffffff;
  return true;
}

/** Writes more of the block, up to 255 bytes past `limit`, and gives where it stopped. */
export function write(output: usize, limit: usize): usize {
  let index = next;
  let sum = crc;
  for (; entriesLeft > 0 && output < limit; entriesLeft--) {
    const entry = load<u32>(entries + 4 * index);
    index = entry >> 8;
    let byte = <i32>(entry & 255);
    let copies = 1;
    // Four equal bytes are followed by how many more there are.
    if (sameCount === 4) {
      copies = byte;
      byte = lastByte;
      sameCount = 0;
    } else sameCount = select(sameCount + 1, 1, byte === lastByte);
    lastByte = byte;
    for (; copies > 0; copies--) {
      store<u8>(output++, byte);
      sum = (sum << 8) ^ load<u32>(CRC_TABLE + 4 * ((sum >> 24) ^ byte));
    }
  }
  next = index;
  crc = sum;
  return output;
}
