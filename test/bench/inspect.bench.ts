import { compare, hexplain } from './harness';
import { japanese, russian, textFixture } from './prose';

// iconv only reads the text; looking for every finding as well should not take much longer.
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
    atMost: 1.5,
    megabytes: 150,
  });
}
