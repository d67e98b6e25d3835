export function countLineFeeds(at: usize, end: usize): i32 {
  const lineFeed = i8x16.splat(10);
  let count = 0;
  for (; at + 64 <= end; at += 64) {
    const first = i8x16.bitmask(i8x16.eq(v128.load(at), lineFeed));
    const second = i8x16.bitmask(i8x16.eq(v128.load(at, 16), lineFeed));
    const third = i8x16.bitmask(i8x16.eq(v128.load(at, 32), lineFeed));
    const fourth = i8x16.bitmask(i8x16.eq(v128.load(at, 48), lineFeed));
    count += popcnt(first | (second << 16)) + popcnt(third | (fourth << 16));
  }
  for (; at < end; at++) if (load<u8>(at) === 10) count++;
  return count;
}
