// Copies whole vectors, so it reads and writes a little past the end of each text.

/** For each reading: 30 bytes for its name between tabs, their length, and how to get its text. */
const LABELS: usize = 0x10000;
const LABEL_SIZE: usize = 32;
const AS_IT_STANDS = 0xff;
/** Any other number but 0 picks one of these; see `transcodingTable`. */
const TABLES: usize = 0x20000;
const TABLE_SIZE: usize = 0x40000;
const RUN_SIZE: usize = 24;

/** The digits before an offset's last four, which seldom change. */
const HIGH_DIGITS = memory.data(32, 16);
let highLength: usize = 0;
let base: i64 = 0;
let written: usize = 0;

export function outputEnd(): usize {
  return written;
}

function writeDigits(value: i64, out: usize): usize {
  let end = out + 1;
  for (let rest = value; rest >= 10; rest /= 10) end++;
  for (let at = end; at > out; value /= 10) store<u8>(--at, 0x30 + i32(value % 10));
  return end;
}

/** Writes a run's offset and encoding, and gives the position after them. */
export function writeHead(run: usize, out: usize): usize {
  const offset = i64(load<f64>(run));
  if (offset < 10000) {
    out = writeDigits(offset, out);
  } else {
    if (offset - base >= 10000) {
      base = offset - (offset % 10000);
      highLength = writeDigits(offset / 10000, HIGH_DIGITS) - HIGH_DIGITS;
    }
    v128.store(out, v128.load(HIGH_DIGITS));
    const low = u32(offset - base);
    // Divides by 100, then both halves by 10, with multiplications.
    const hundreds = (low * 5243) >> 19;
    const halves = hundreds | ((low - 100 * hundreds) << 16);
    const tens = ((halves * 103) >> 10) & 0x000f000f;
    store<u32>(out + highLength, tens | ((halves - 10 * tens) << 8) | 0x30303030);
    out += highLength + 4;
  }
  const label = LABELS + LABEL_SIZE * usize(load<f64>(run, 16));
  v128.store(out, v128.load(label));
  v128.store(out, v128.load(label, 16), 16);
  return out + load<u8>(label, 30);
}

function copy(text: usize, length: usize, out: usize): usize {
  for (let done: usize = 0; done < length; done += 32) {
    v128.store(out + done, v128.load(text + done));
    v128.store(out + done, v128.load(text + done, 16), 16);
  }
  return out + length;
}

/** Gives 0 at a character that the table lacks. */
function transcode(at: usize, length: usize, out: usize, table: usize): usize {
  for (const end = at + length; at < end;) {
    let entry = load<u32>(table + 4 * usize(load<u16>(at)));
    if (!entry) return 0;
    // With a fixed step, a look-up need not wait for the one before.
    const step = entry >> 26;
    do {
      store<u32>(out, entry);
      out += (entry >> 24) & 3;
      at += step;
      entry = load<u32>(table + 4 * usize(load<u16>(at)));
    } while (entry >> 26 === step && at < end);
  }
  return out;
}

/** Writes lines while the runs lie in `bytes` (the data from `origin`), are simple to read and fit. Gives the next run. */
export function writeLines(
  run: usize,
  runsEnd: usize,
  bytes: usize,
  origin: f64,
  out: usize,
  outEnd: usize,
): usize {
  for (; run < runsEnd; run += RUN_SIZE) {
    const start = load<f64>(run) - origin;
    const method = load<u8>(LABELS + LABEL_SIZE * usize(load<f64>(run, 16)), 31);
    if (start < 0 || method === 0) break;
    const length = usize(load<f64>(run, 8) - load<f64>(run));
    if (out + 3 * length > outEnd) break;
    const text = bytes + usize(start);
    const head = writeHead(run, out);
    const end =
      method === AS_IT_STANDS
        ? copy(text, length, head)
        : transcode(text, length, head, TABLES + TABLE_SIZE * (method - 1));
    if (!end) break;
    store<u8>(end, 0x0a);
    out = end + 1;
  }
  written = out;
  return run;
}
