import { compare, hexplain } from './harness';
import { japanese, russian, textFixture } from './prose';

// A guard against slowing down: iconv reads the text once, while inspect scans it and then searches it for mojibake.
for (const [name, text, encoding] of [
  ['russian', russian, 'UTF-8'],
  ['russian', russian, 'CP1251'],
  ['japanese', japanese, 'CP932'],
] as const) {
  const path = textFixture(name, text, encoding);
  compare({
    name: `inspect 256 MB of ${encoding}`,
    ours: hexplain('inspect', path),
    peer: ['iconv', '-f', encoding, '-t', 'UTF-8', path],
    atMost: 4,
    megabytes: 150,
  });
}
