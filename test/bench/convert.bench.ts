import { compare, hexplain } from './harness';
import { japanese, russian, textFixture } from './prose';

for (const [name, text, from, to, atMost] of [
  ['russian', russian, 'CP1251', 'UTF-8', 0.5],
  ['russian', russian, 'UTF-8', 'CP1251', 0.6],
  ['japanese', japanese, 'CP932', 'UTF-8', 0.6],
  ['russian', russian, 'UTF-16LE', 'UTF-8', 0.8],
] as const) {
  const path = textFixture(name, text, from);
  compare({
    name: `convert 256 MB, ${from} to ${to}`,
    ours: hexplain('convert', path, '--from', from, '--to', to),
    peer: ['iconv', '-f', from, '-t', to, path],
    atMost,
    megabytes: 150,
  });
}
