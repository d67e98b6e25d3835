import { compare, GB, hexplain, noiseFixture } from './harness';

const file = noiseFixture(GB);

compare({
  name: 'export --as sqlserver, 1 GB',
  ours: hexplain('export', file, '--as', 'sqlserver'),
  peer: ['basenc', '--base16', '-w0', file],
  atMost: 0.4,
  megabytes: 120,
});
compare({
  name: 'export --as base64, 1 GB',
  ours: hexplain('export', file, '--as', 'base64'),
  peer: ['base64', '-w0', file],
  atMost: 0.6,
  megabytes: 120,
});
