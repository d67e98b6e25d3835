import { compare, hexplain, withFreshFile } from './harness';
import { encoded, japanese, russian, TEXT_SIZE } from './prose';

for (const [text, from, to, atMost] of [
  [russian, 'CP1251', 'UTF-8', 0.4],
  [russian, 'UTF-8', 'CP1251', 0.5],
  [japanese, 'CP932', 'UTF-8', 0.6],
  [russian, 'UTF-16LE', 'UTF-8', 0.6],
] as const) {
  withFreshFile(encoded(text, from), TEXT_SIZE, (path) =>
    compare({
      name: `convert 256 MB, ${from} to ${to}`,
      ours: hexplain('convert', path, '--from', from, '--to', to),
      peer: ['iconv', '-f', from, '-t', to, path],
      atMost,
      megabytes: 150,
    }),
  );
}
