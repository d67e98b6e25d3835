// Installs the tools that tests and benchmarks compare Hexplain with, where it may. A test without its tool is skipped.
import { spawnSync } from 'node:child_process';
import { aptGet, canInstall } from './runtime/system-packages';

const PACKAGES = [
  ...['binutils', 'bzip2', 'lz4', 'openssl', 'python3', 'unzip', 'xxd', 'xz-utils', 'zip', 'zstd'],
  ...['base58', 'bson', 'cbor2', 'crc32c', 'lz4', 'msgpack', 'pymongo', 'snappy'].map(
    (name) => `python3-${name}`,
  ),
];

const isInstalled = (name: string): boolean =>
  spawnSync('dpkg-query', ['-Wf', '${db:Status-Status}', name], { encoding: 'utf8' }).stdout === 'installed';

const missing = canInstall() ? PACKAGES.filter((name) => !isInstalled(name)) : [];
if (missing.length > 0) {
  aptGet('update');
  aptGet('install', '-y', '--no-install-recommends', ...missing);
}
