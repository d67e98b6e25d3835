// Finds runs of printable characters in one pass, for several readings at once. "Narrow" readings are UTF-8 and a
// code page; "wide" ones are UTF-16. The window has readable bytes on both sides, and zeros where the data ends.

const UTF8 = 1;
const PAGE = 2;
const LITTLE = 4;
const BIG = 8;
const ASCII = 0;
const SINGLE = 1;
const DOUBLE = 2;
const LONGER = 16;
const THIRD = 32;
const TELLING_SHIFT = 4;

// Tables of 65,536 bytes; see tables.ts and wide-evidence.ts.
const FLAGS: usize = 0x10000;
const PRINTABLE: usize = 0x20000;
const PAGE_SIZES: usize = 0x30000;
const WEIGHTS: usize = 0x40000;
const SCRIPTS: usize = 0x50000;

/** Of 64 places that are looked at together, this many can be judged: those from the third. */
const STEP: usize = 48;
const STRETCH: usize = 16 * STEP;
const STRETCH_FLAGS = memory.data(i32(STRETCH) + 64, 16);
const CANDIDATES = memory.data(i32(STRETCH) / 8 + 16, 16);
const BYTES = memory.data<u8>([1, 0x20, 9]);

/** Wide text needs this much evidence, unless it is all ASCII. */
const ENOUGH = 28;
const TERMINATOR = 8;
const SCRIPT_CHANGE = 10;
const MAX_DROP = 20;
const MAX_UNCONVINCING = 32;

let reads = 0;
let pageKeepsAscii = false;
let minLength = 0;
/** Shorter runs count for nothing. Those up to `minLength` are found and left out, so that it changes no other run. */
let shortest = 0;
let end: usize = 0;

// What the last measuring found.
let runStart: usize = 0;
let length = 0;
let reading = 0;
let score = 0;
let isAscii = false;
let reach: usize = 0;
let written: usize = 0;

export function configure(readings: i32, keepsAscii: bool, least: i32): void {
  reads = readings;
  pageKeepsAscii = keepsAscii;
  minLength = least;
  shortest = min(least, 4);
}

export function lastReading(): i32 {
  return reading;
}

export function outputEnd(): usize {
  return written;
}

function flagsAt(at: usize): i32 {
  return load<u8>(usize(load<u16>(at)), FLAGS);
}

function asciiEnd(at: usize): usize {
  while (true) {
    const bytes = v128.load(at);
    const graphic = i8x16.gt_s(i8x16.add(bytes, v128.load8_splat(BYTES)), v128.load8_splat(BYTES, 1));
    const others = i8x16.bitmask(v128.or(graphic, i8x16.eq(bytes, v128.load8_splat(BYTES, 2)))) ^ 0xffff;
    if (others) return at + ctz(others);
    at += 16;
  }
}

/** The size of the printable character of more than one byte at `at`, or 0. */
function utf8Size(at: usize): usize {
  const bytes = load<u32>(at);
  const two = ((bytes & 0x1f) << 6) | ((bytes >> 8) & 0x3f);
  if ((bytes & 0xc0e0) === 0x80c0) return two >= 0x80 && load<u8>(two, PRINTABLE) ? 2 : 0;
  const three = (two << 6) | ((bytes >> 16) & 0x3f);
  if ((bytes & 0xc0c0f0) === 0x8080e0) return three >= 0x800 && load<u8>(three, PRINTABLE) ? 3 : 0;
  return (bytes & 0xc0c0c0ff) === 0x808080f0 && (bytes & 0x3000) !== 0 ? 4 : 0;
}

function pageSize(at: usize): usize {
  const size: usize = load<u8>(usize(load<u16>(at)), PAGE_SIZES);
  if (size < 3) return size;
  return load<u8>(at, 2) > 0x80 && (size === 3 || u32(load<u8>(at, 3)) - 0x30 < 10) ? size : 0;
}

function narrowEnd(at: usize, kind: i32): usize {
  const skipsAscii = kind === UTF8 || pageKeepsAscii;
  let count = 0;
  isAscii = skipsAscii;
  while (true) {
    if (skipsAscii && load<u8>(at) < 0x80) {
      const next = asciiEnd(at);
      count += i32(next - at);
      at = next;
      if (load<u8>(at) < 0x80) break;
    }
    const size = kind === UTF8 ? utf8Size(at) : pageSize(at);
    if (size === 0 || at + size > end) break;
    at += size;
    count++;
    isAscii = false;
    // With a fixed step, a look-up need not wait for the one before.
    for (; kind === PAGE && at < end && load<u8>(usize(load<u16>(at)), PAGE_SIZES) === 1; at++) count++;
  }
  length = count;
  reach = max(reach, at);
  return at;
}

/** The longer of the narrow readings. */
function bestNarrowEnd(at: usize): usize {
  let best = at;
  let bestLength = 0;
  for (let kind = UTF8; kind <= PAGE; kind++) {
    if (!(reads & kind)) continue;
    const stop = narrowEnd(at, kind);
    if (stop <= best || length < shortest) continue;
    best = stop;
    bestLength = length;
    reading = isAscii ? ASCII : kind;
  }
  length = bestLength;
  return best;
}

function unitAt(at: usize, kind: i32): u32 {
  return kind === BIG ? bswap<u16>(load<u16>(at)) : load<u16>(at);
}

function isTerminator(unit: u32): bool {
  return unit === 0 || unit === 0x0a || unit === 0x0d;
}

function isTextByte(byte: u32): bool {
  return byte - 0x20 < 0x5f || byte - 9 < 5 || byte === 0;
}

/** Where the evidence for wide text from `start` peaks, or `start` where there is too little. */
function wideEnd(start: usize, kind: i32, goesOn: bool): usize {
  let sum = goesOn ? ENOUGH : isTerminator(unitAt(start - 2, kind)) ? TERMINATOR : 0;
  let best = start;
  let count = 0;
  let script = 0;
  let recent: u32 = 0;
  let allAscii = true;
  let allNarrowText = !goesOn;
  let at = start;
  score = sum;
  length = 0;
  while (at + 2 <= end && count - length < MAX_UNCONVINCING) {
    const unit = unitAt(at, kind);
    const isPair = unit - 0xd800 < 0xc0 && (unitAt(at + 2, kind) & 0xfc00) === 0xdc00 && at + 4 <= end;
    if (!isPair && !load<u8>(unit, PRINTABLE)) break;
    // Two zero bytes between units are a terminator, and this reading is out of step with it.
    const followsPair = (recent & 0xfc00) === 0xd800;
    if (at > start && load<u16>(at - 1) === 0 && !followsPair) break;
    // Tables and padding repeat themselves far more than words do.
    const repeats = unit > 0x7f && unit === (recent & 0xffff) && unit === recent >> 16;
    const own: i32 = load<u8>(unit, SCRIPTS);
    if (own !== script && own !== 0 && script !== 0) sum -= SCRIPT_CHANGE;
    if (sum < 0) break;
    sum += isPair ? 4 : repeats ? -1 : load<i8>(unit, WEIGHTS);
    // A rare character is no excuse for a change of script, as a space is.
    if (own !== 0 || load<i8>(unit, WEIGHTS) > 0) script = own;
    recent = (recent << 16) | unit;
    allAscii = allAscii && unit < 0x80;
    allNarrowText = allNarrowText && isTextByte(unit & 0xff) && isTextByte(unit >> 8);
    at += isPair ? 4 : 2;
    count++;
    const isTerminated = isTerminator(unitAt(at, kind));
    const total = sum + (isTerminated ? TERMINATOR : 0);
    // Any two letters of narrow text make a Chinese character.
    const isWide = allAscii || (total >= ENOUGH && (!allNarrowText || (length > 0 && isTerminated)));
    if (total > score && (goesOn || (count >= shortest && isWide))) {
      score = total;
      best = at;
      length = count;
    }
    if (sum <= 0 || sum < score - MAX_DROP) break;
  }
  reach = max(reach, at);
  return best;
}

function twoOf<Bits>(a: Bits, b: Bits, c: Bits): Bits {
  return (a & b) | ((a | b) & c);
}

/** The byte orders in which wide text could begin here. The same test as `wideStarts`. */
function wideCandidates(at: usize): i32 {
  const first = flagsAt(at) & (LITTLE | BIG);
  if (shortest < 4) return first;
  const orders = first & twoOf(flagsAt(at + 2), flagsAt(at + 4), flagsAt(at + 6));
  if (!orders) return 0;
  let signs = flagsAt(at + 8) & flagsAt(at + 10) & flagsAt(at + 12);
  for (let unit = at - 2; unit <= at + 12; unit += 2) {
    const flags = flagsAt(unit);
    signs |= (flags >> TELLING_SHIFT) & (~flags | (flagsAt(unit + 2) >> TELLING_SHIFT));
  }
  return orders & signs;
}

/** Wide text also reads fairly well in the other order from the next byte, so the nearby readings compete. */
function bestWideEnd(from: usize): usize {
  let best: usize = 0;
  let bestScore = 0;
  let bestLength = 0;
  for (let at = from; at < from + (best ? 4 : 2); at++) {
    const candidates = wideCandidates(at);
    for (let kind = LITTLE; kind <= BIG; kind += LITTLE) {
      if (!(candidates & kind) || (best && kind === reading && at === runStart + 2)) continue;
      const stop = wideEnd(at, kind, false);
      // Even offsets win ties. The window begins at an address of the same parity as its offset.
      const rank = 2 * score + i32(~at & 1);
      if (stop === at || rank <= bestScore) continue;
      best = stop;
      bestScore = rank;
      bestLength = length;
      runStart = at;
      reading = kind;
    }
  }
  length = bestLength;
  return best;
}

/** The second byte of a double-byte character can look like an ASCII letter. */
function endsInWholeByte(start: usize, stop: usize): bool {
  while (start < stop - 1) start += max<usize>(1, pageSize(start));
  return start === stop - 1;
}

/** Whether a short narrow run is noise that has run into the first letter of a wide string. */
function tookWideLetter(start: usize, stop: usize, kind: i32): bool {
  if (load<u8>(stop) !== 0 || stop - start >= 8 || load<u8>(stop - 1) >= 0x80) return false;
  if (kind === PAGE && !endsInWholeByte(start, stop)) return false;
  if (isTerminator(load<u8>(start - 1)) || !(wideCandidates(stop - 1) & LITTLE)) return false;
  let isWord = true;
  for (let at = start; at < stop; at++) isWord = isWord && load<i8>(usize(load<u8>(at)), WEIGHTS) === 9;
  return !isWord && wideEnd(stop - 1, LITTLE, false) >= stop;
}

/** Whether the wide run just found shows that the narrow one is its bytes, rather than a neighbour's. */
function outlasts(wideStop: usize, narrowStop: usize): bool {
  if (wideStop <= narrowStop + 1) return false;
  const startsWithKana = load<i8>(unitAt(runStart, reading), WEIGHTS) >= 7;
  return startsWithKana || unitAt(narrowStop - ((narrowStop - runStart) & 1), reading) >= 0x80;
}

/** The end of the run that begins at `at` or just after it, or 0. Sets `runStart`, `length` and `reading`. */
function runEnd(at: usize): usize {
  let stop = flagsAt(at) & (SINGLE | DOUBLE | LONGER) ? bestNarrowEnd(at) : at;
  const narrowLength = length;
  const narrowReading = reading;
  const hasNarrow = stop > at;
  const isSettled = hasNarrow && isTerminator(load<u8>(stop)) && stop - at >= 8;
  if (!isSettled && wideCandidates(at) | (hasNarrow ? wideCandidates(at + 1) : 0)) {
    const wideStop = bestWideEnd(at);
    if (wideStop && (!hasNarrow || outlasts(wideStop, stop))) return wideStop;
  }
  if (!hasNarrow) return 0;
  const returned = reads & LITTLE && tookWideLetter(at, stop, narrowReading) ? 1 : 0;
  stop -= returned;
  runStart = at;
  length = narrowLength - returned;
  reading = narrowReading;
  return stop > at ? stop : 0;
}

/** One flag of 64 places. */
function plane(at: usize, flag: i32): u64 {
  const shift = 7 - ctz(flag);
  const low =
    i8x16.bitmask(i16x8.shl(v128.load(at), shift)) |
    (i8x16.bitmask(i16x8.shl(v128.load(at, 16), shift)) << 16);
  const high =
    i8x16.bitmask(i16x8.shl(v128.load(at, 32), shift)) |
    (i8x16.bitmask(i16x8.shl(v128.load(at, 48), shift)) << 16);
  return u64(u32(low)) | (u64(u32(high)) << 32);
}

/** A likely unit and two more among the next three; then three more, or nearby a terminator or two heavy ones. */
function wideStarts(flags: usize, order: i32): u64 {
  const likely = plane(flags, order);
  if (shortest < 4) return likely;
  const telling = plane(flags, order << TELLING_SHIFT);
  let nearby = telling & (~likely | (telling >> 2));
  nearby |= nearby >> 2;
  nearby |= nearby >> 4;
  nearby |= nearby >> 8;
  const more = (likely >> 8) & (likely >> 10) & (likely >> 12);
  return likely & twoOf(likely >> 2, likely >> 4, likely >> 6) & ((nearby << 2) | more);
}

/** Sets a bit for each place in the stretch from `from` where a run could begin. */
function markCandidates(from: usize): void {
  for (let index: usize = 0; index < STRETCH + 16; index += 4) {
    const at = from + index - 2;
    store<u8>(index, load<u8>(usize(load<u16>(at)), FLAGS), STRETCH_FLAGS);
    store<u8>(index, load<u8>(usize(load<u16>(at, 1)), FLAGS), STRETCH_FLAGS + 1);
    store<u8>(index, load<u8>(usize(load<u16>(at, 2)), FLAGS), STRETCH_FLAGS + 2);
    store<u8>(index, load<u8>(usize(load<u16>(at, 3)), FLAGS), STRETCH_FLAGS + 3);
  }
  for (let index: usize = 0; index < STRETCH; index += STEP) {
    const at = STRETCH_FLAGS + index;
    const single = plane(at, SINGLE);
    const double = plane(at, DOUBLE);
    const longer = plane(at, LONGER) & (plane(at, THIRD) >> 2);
    let narrow = single | double | longer;
    for (let count = 1; count < shortest; count++)
      narrow = (single & (narrow >> 1)) | (double & (narrow >> 2)) | longer;
    const starts = narrow | wideStarts(at, LITTLE) | wideStarts(at, BIG);
    store<u64>(index >> 3, (starts >> 2) & ((u64(1) << STEP) - 1), CANDIDATES);
  }
}

/**
 * Writes the runs from `at` to `output`, as offsets from `origin`, and gives where it stopped: at the end, or where a
 * run begins whose measuring went past `safeEnd`.
 */
export function findRuns(at: usize, windowEnd: usize, safeEnd: usize, origin: f64, output: usize): usize {
  end = windowEnd;
  written = output;
  reach = 0;
  let stretch: usize = 0;
  while (at < safeEnd) {
    const stop = runEnd(at);
    if (reach > safeEnd) return at;
    if (stop && length >= minLength) {
      store<f64>(written, origin + f64(runStart));
      store<f64>(written, origin + f64(stop), 8);
      store<f64>(written, f64(reading), 16);
      written += 24;
    }
    // In text the next run follows the line end, and no stretch needs marking.
    const lineEnd = stop && load<u8>(stop) === 0x0d ? stop + 1 : stop;
    if (stop && load<u8>(lineEnd) === 0x0a && !(wideCandidates(stop) | wideCandidates(lineEnd))) {
      at = lineEnd + 1;
      continue;
    }
    for (at = max(stop, at + 1); at < safeEnd;) {
      if (at - stretch >= STRETCH) markCandidates((stretch = at));
      const index = at - stretch;
      const bits = load<u64>(index >> 3, CANDIDATES) >> (index & 7);
      if (bits) {
        at += usize(ctz(bits));
        break;
      }
      at = min(at + STEP, stretch + STRETCH);
    }
  }
  return min(at, safeEnd);
}

/** For a run that outlasts a window: where it begins, with its reading in `lastReading`. */
export function longRunStart(at: usize): usize {
  runEnd(at);
  return runStart;
}

/** Where a long run that goes on at `at` ends in this window. `lastReading` is then ASCII if that part was. */
export function extendRun(at: usize, windowEnd: usize, kind: i32): usize {
  end = windowEnd;
  isAscii = false;
  const stop = kind >= LITTLE ? wideEnd(at, kind, true) : narrowEnd(at, kind);
  reading = isAscii ? ASCII : kind;
  return stop;
}
