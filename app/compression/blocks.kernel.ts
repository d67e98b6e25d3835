// Blocks of LZ4 and Snappy, which both hold literals and copies of earlier output. Each reads and writes up to 32
// bytes past its ends. Both say whether the block was sound.

export let inputAt: usize = 0;
export let outputAt: usize = 0;

function stop(input: usize, output: usize, isSound: bool): bool {
  inputAt = input;
  outputAt = output;
  return isSound;
}

function copy(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}

function repeatPattern(to: usize, distance: usize, length: usize): void {
  // Each round doubles the pattern, until it is wide enough for whole vectors.
  const end = to + length;
  for (; distance < 16 && to < end; distance <<= 1) {
    v128.store(to, v128.load(to - distance));
    to += distance;
  }
  if (to < end) copy(to, to - distance, end - to);
}

/** Copies may reach back to `window`. */
export function lz4(input: usize, end: usize, output: usize, limit: usize, window: usize): bool {
  while (input < end) {
    const start = input;
    const token = <usize>load<u8>(input++);
    let length = token >> 4;
    if (length === 15) {
      do length += load<u8>(input);
      while (load<u8>(input++) === 255 && input < end && length < limit);
      if (input > end) return stop(start, output, false);
    }
    if (length > limit - output) return stop(start, output, false);
    if (length >= end - input) {
      copy(output, input, end - input);
      return stop(start, output + end - input, length === end - input);
    }
    inline.always(copy(output, input, length));
    output += length;
    input += length + 2;

    const distance = <usize>load<u16>(input - 2);
    length = (token & 15) + 4;
    if (length === 19) {
      do length += load<u8>(input);
      while (load<u8>(input++) === 255 && input < end && length < limit);
    }
    if (input > end || distance - 1 >= output - window || length > limit - output)
      return stop(start, output, false);
    if (distance >= 16) inline.always(copy(output, output - distance, length));
    else repeatPattern(output, distance, length);
    output += length;
  }
  // A block ends with literals.
  return stop(input, output, false);
}

/** Stops when the output is full. */
export function snappy(input: usize, end: usize, output: usize, limit: usize, window: usize): bool {
  while (output < limit) {
    const start = input;
    const tag = <usize>load<u8>(input++);
    const kind = tag & 3;
    const word = <usize>load<u32>(input);
    let length = (tag >> 2) + 1;
    if (kind === 0) {
      if (length > 60) {
        input += length - 60;
        length = (word & ((<usize>-1) >> (8 * (64 - length)))) + 1;
      }
      if (input > end || length - 1 >= limit - output) return stop(start, output, false);
      copy(output, input, min(length, end - input));
      if (length > end - input) return stop(end, output + end - input, false);
      input += length;
    } else {
      const distance = select(
        ((tag >> 5) << 8) | (word & 255),
        select(word & 0xffff, word, kind === 2),
        kind === 1,
      );
      length = select(((tag >> 2) & 7) + 4, length, kind === 1);
      input += (<usize>1) << (kind - 1);
      if (input > end) return stop(end, output, false);
      if (distance - 1 >= output - window || length > limit - output) return stop(start, output, false);
      if (distance >= 16) inline.always(copy(output, output - distance, length));
      else repeatPattern(output, distance, length);
    }
    output += length;
  }
  return stop(input, output, true);
}
