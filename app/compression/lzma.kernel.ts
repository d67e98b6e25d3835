// The LZMA decoder, as in the specification of the LZMA SDK. Probabilities take two bytes each.
const IS_MATCH: usize = 0;
const IS_REPEAT: usize = IS_MATCH + 2 * 192;
const IS_OLDER_REPEAT: usize = IS_REPEAT + 2 * 12;
const IS_LONG_REPEAT: usize = IS_OLDER_REPEAT + 2 * 36;
const SLOTS: usize = IS_LONG_REPEAT + 2 * 192;
const NEAR_BITS: usize = SLOTS + 2 * 256;
const ALIGN_BITS: usize = NEAR_BITS + 2 * 128;
const MATCH_LENGTH: usize = ALIGN_BITS + 2 * 16;
const REPEAT_LENGTH: usize = MATCH_LENGTH + 2 * 514;
const MODEL_SIZE: usize = REPEAT_LENGTH + 2 * 514;
const MODEL = memory.data(<i32>MODEL_SIZE, 2);
const TOP: u32 = 1 << 24;

const PAUSED = 0;
const END_MARK = 1;
const OUT_OF_INPUT = 2;
const INVALID = 3;

export let inputAt: usize = 0;
/** In the window, which is a ring whose size is a multiple of 16. */
export let position: u32 = 0;
export let code: u32 = 0;
/** What is left of a match that was paused. */
export let pending: u32 = 0;
let range: u32 = 0;
let window: usize = 0;
let windowSize: u32 = 0;
let hasWrapped = false;
let literals: usize = 0;
let contextBits: u32 = 0;
let literalMask: u32 = 0;
let positionMask: u32 = 0;
let state: u32 = 0;
let distance0: u32 = 0;
let distance1: u32 = 0;
let distance2: u32 = 0;
let distance3: u32 = 0;

export function resetWindow(start: usize, size: u32): void {
  window = start;
  windowSize = size;
  position = 0;
  hasWrapped = false;
}

export function wrapIfFull(): void {
  if (position < windowSize) return;
  position = 0;
  hasWrapped = true;
}

export function resetModel(literalsStart: usize, lc: u32, lp: u32, pb: u32): void {
  literals = literalsStart;
  contextBits = lc;
  literalMask = (1 << lp) - 1;
  positionMask = (1 << pb) - 1;
  state = pending = distance0 = distance1 = distance2 = distance3 = 0;
  for (let at: usize = 0; at < MODEL_SIZE; at += 2) store<u16>(MODEL + at, 1024);
  for (let at: usize = 0; at < (<usize>0x600) << (lc + lp); at += 2) store<u16>(literals + at, 1024);
}

export function startRange(firstCode: u32): void {
  range = 0xffffffff;
  code = firstCode;
}

function normalise(): void {
  if (range >= TOP) return;
  range <<= 8;
  code = (code << 8) | load<u8>(inputAt++);
}

function bit(at: usize): u32 {
  const chance = <u32>load<u16>(at);
  const bound = (range >> 11) * chance;
  const isOne = code >= bound;
  range = select(range - bound, bound, isOne);
  code -= select(bound, 0, isOne);
  store<u16>(at, select(chance - (chance >> 5), chance + ((2048 - chance) >> 5), isOne));
  inline.always(normalise());
  return <u32>isOne;
}

function tree(at: usize, size: u32): u32 {
  let node: u32 = 1;
  while (node < size) node = (node << 1) | inline.always(bit(at + 2 * node));
  return node - size;
}

function reversedTree(at: usize, bits: u32): u32 {
  let value: u32 = 0;
  for (let index: u32 = 0, node: u32 = 1; index < bits; index++) {
    node = (node << 1) | inline.always(bit(at + 2 * node));
    value |= (node & 1) << index;
  }
  return value;
}

/** After a match, the byte that would have continued it steers the model until they differ. */
function literalAfterMatch(at: usize, expected: u32): u32 {
  let node: u32 = 1;
  for (let agreeing: u32 = 0x100; node < 0x100;) {
    expected <<= 1;
    const expectedBit = expected & agreeing;
    const next = inline.always(bit(at + 2 * (agreeing + expectedBit + node)));
    node = (node << 1) | next;
    agreeing &= ~(expectedBit ^ (next << 8));
  }
  return node;
}

function readLength(at: usize, phase: u32): u32 {
  if (!bit(at)) return 2 + tree(at + 4 + 16 * phase, 8);
  return bit(at + 2) ? 18 + tree(at + 516, 256) : 10 + tree(at + 260 + 16 * phase, 8);
}

/** One less than how far back the match lies. */
function readDistance(length: u32): u32 {
  const slot = tree(MODEL + SLOTS + 128 * min<u32>(length - 2, 3), 64);
  if (slot < 4) return slot;
  const bits = (slot >> 1) - 1;
  const base = (2 | (slot & 1)) << bits;
  if (slot < 14) return base + reversedTree(MODEL + NEAR_BITS + 2 * (base - slot), bits);
  let direct: u32 = 0;
  for (let left = bits - 4; left > 0; left--) {
    range >>= 1;
    const isOne = code >= range;
    code -= select(range, 0, isOne);
    direct = (direct << 1) | (<u32>isOne);
    inline.always(normalise());
  }
  return base + (direct << 4) + reversedTree(MODEL + ALIGN_BITS, 4);
}

/** Sets `distance0`, and gives the length. */
function readMatch(phase: u32): u32 {
  const before = state;
  let distance = distance0;
  if (!bit(MODEL + IS_REPEAT + 2 * before)) {
    state = before < 7 ? 7 : 10;
    const length = readLength(MODEL + MATCH_LENGTH, phase);
    distance3 = distance2;
    distance2 = distance1;
    distance1 = distance;
    distance0 = readDistance(length);
    return length;
  }
  if (bit(MODEL + IS_OLDER_REPEAT + 2 * before)) {
    distance = distance1;
    if (bit(MODEL + IS_OLDER_REPEAT + 2 * (12 + before))) {
      distance = distance2;
      if (bit(MODEL + IS_OLDER_REPEAT + 2 * (24 + before))) {
        distance = distance3;
        distance3 = distance2;
      }
      distance2 = distance1;
    }
    distance1 = distance0;
    distance0 = distance;
  } else if (!bit(MODEL + IS_LONG_REPEAT + 2 * (16 * before + phase))) {
    state = before < 7 ? 9 : 11;
    return 1;
  }
  state = before < 7 ? 8 : 11;
  return readLength(MODEL + REPEAT_LENGTH, phase);
}

function behind(at: u32, distance: u32): u32 {
  return at - distance - 1 + (distance >= at ? windowSize : 0);
}

function copyPending(limit: u32): void {
  let at = position;
  let from = behind(at, distance0);
  const end = min(limit, at + pending);
  pending -= end - at;
  position = end;
  if (distance0 >= 7 && from < at)
    for (; at + 8 <= end; at += 8, from += 8) store<u64>(window + at, load<u64>(window + from));
  for (; at < end; at++) {
    store<u8>(window + at, load<u8>(window + from));
    if (++from === windowSize) from = 0;
  }
}

/** Fills the window up to `limit`, or until the input passes `pause`. What is read from `end` on is not data. */
export function decode(input: usize, pause: usize, end: usize, limit: u32): i32 {
  inputAt = input;
  if (pending) copyPending(limit);
  while (position < limit && inputAt <= pause) {
    const at = position;
    const phase = at & positionMask;
    if (bit(MODEL + IS_MATCH + 2 * (16 * state + phase))) {
      pending = readMatch(phase);
      if (inputAt > end) return OUT_OF_INPUT;
      if (distance0 === 0xffffffff) return END_MARK;
      if (distance0 >= (hasWrapped ? windowSize : at)) return INVALID;
      copyPending(limit);
    } else {
      const previous = at > 0 || hasWrapped ? <u32>load<u8>(window + behind(at, 0)) : 0;
      const model =
        literals + 0x600 * (((at & literalMask) << contextBits) + (previous >> (8 - contextBits)));
      const byte =
        state < 7 ? tree(model, 256) : literalAfterMatch(model, load<u8>(window + behind(at, distance0)));
      if (inputAt > end) return OUT_OF_INPUT;
      store<u8>(window + position++, byte);
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
    }
  }
  return PAUSED;
}
