import { noise } from './streams';

/** Lines of a server's log, which compress about as well as real ones. */
export function logLines(size: number) {
  const random = noise(size);
  const words = ['GET', 'POST', '/orders', '/users', '/search', 'cache hit', 'timeout', 'ok'];
  const lines: string[] = [];
  for (let at = 0, length = 0; length < size; at += 8) {
    const [a, b, c, d] = random.subarray(at, at + 4);
    const line = `${1_700_000_000 + at} 10.0.${a}.${b} ${words[c! % 2]} ${words[2 + (d! % 3)]}/${random.readUInt16LE(at + 4)} ${words[5 + (c! % 3)]}\n`;
    length += lines[lines.push(line) - 1]!.length;
  }
  return Buffer.from(lines.join(''));
}
