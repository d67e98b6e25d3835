import { execFileSync } from 'node:child_process';
import { launch } from '../support/window';
import { compare, fixture, GB, hexplain, median, report } from './harness';

const ROUNDS = 5;

const python = (name: string, program: string, ...args: string[]) =>
  fixture(name, (path) => execFileSync('python3', ['-c', program, path, ...args]));

const many = python(
  'many-members.zip',
  `import sys, zipfile
with zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED) as archive:
    for n in range(100_000):
        archive.writestr(zipfile.ZipInfo(f'folder-{n // 500}/file-{n}.txt', (2020, 1, 1 + n % 28, n % 24, n % 60, 0)), f'Member {n}')`,
);
compare({
  name: 'parts, ZIP of 100,000 members',
  ours: hexplain('parts', many),
  peer: ['unzip', '-l', many],
  atMost: 5,
});

// Members of zeros, which are skipped over and so take no room on the disk.
const SPARSE = `import io, sys, tarfile, zipfile
path, kind, size = sys.argv[1], sys.argv[2], int(sys.argv[3]) // 100
class Sparse(io.FileIO):
    def write(self, data):
        if len(data) < 20_000 or any(data[:600]): return super().write(data)
        self.seek(len(data), 1)
        return len(data)
zeros = bytes(size)
with Sparse(path, 'w') as out:
    if kind == 'zip':
        with zipfile.ZipFile(out, 'w') as archive:
            for n in range(100): archive.writestr(f'{n}.bin', zeros)
    else:
        for n in range(100):
            info = tarfile.TarInfo(f'{n}.bin')
            info.size = size
            out.write(info.tobuf())
            out.seek(size + -size % 512, 1)
        out.write(bytes(1024))`;

/** From choosing the panel until it shows a member. The scan of the file goes on meanwhile. */
async function millisecondsToStructure(path: string) {
  const { page, electron, grid } = await launch([path]);
  await grid.waitFor();
  const start = performance.now();
  await page.getByRole('radio', { name: 'Structure' }).check();
  await page.getByRole('treeitem').first().waitFor();
  const time = performance.now() - start;
  await electron.close();
  return time;
}

for (const kind of ['zip', 'tar']) {
  const [small, large] = [10_000, 10 * GB].map((size) =>
    python(`sparse-${size}.${kind}`, SPARSE, kind, String(size)),
  );
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    times[0].push(await millisecondsToStructure(small!));
    times[1].push(await millisecondsToStructure(large!));
  }
  const [quick, slow] = [median(times[0]), median(times[1])];
  const detail = `${slow.toFixed(0)} ms, small ${quick.toFixed(0)} ms`;
  report(`Structure on a 10 GB ${kind}, time over a small one`, slow / quick, { atMost: 1.5 }, detail);
}
