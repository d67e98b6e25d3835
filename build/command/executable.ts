import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { inject } from 'postject';
import { precompile } from '../launcher/plugin';
import { HOST, commandNode, type Target } from '../runtime/node';
import { mustRun } from '../runtime/shell';
import { withOurResources } from './windows-resources';

const BUILT = resolve('out/main');
/** Where Node looks for a single executable's program, and the mark that tells it to look. */
const RESOURCE = 'NODE_SEA_BLOB';
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

/** Makes the `hexplain` command, a copy of Node with the built command line inside, in `folder`. */
export async function buildCommand(target: Target, folder: string): Promise<void> {
  const [node, program] = [await commandNode(target), await packedProgram(target)];
  mkdirSync(folder, { recursive: true });
  if (target.startsWith('win32')) {
    const executable = withOurResources(readFileSync(node), RESOURCE, program);
    return writeFileSync(join(folder, 'hexplain.exe'), withFuseOn(executable));
  }

  const [path, isMac] = [join(folder, 'hexplain'), target.startsWith('darwin')];
  copyFileSync(node, path);
  chmodSync(path, 0o755);
  if (isMac) mustRun('codesign', ['--remove-signature', path]);
  await inject(path, RESOURCE, program, { sentinelFuse: FUSE, machoSegmentName: 'NODE_SEA' });
  // Apple silicon runs nothing unsigned. A release is signed again, with the application.
  if (isMac) mustRun('codesign', ['--sign', '-', path]);
}

function withFuseOn(executable: Buffer): Buffer {
  const offset = executable.indexOf(`${FUSE}:0`);
  if (offset < 0) throw new Error('This Node cannot be made a single executable.');
  executable.write(`${FUSE}:1`, offset);
  return executable;
}

/** Node's licence goes wherever the command does. The package for Windows lacks it. */
export async function copyNodeLicence(folder: string): Promise<void> {
  const node = await commandNode(HOST === 'win32-x64' ? 'linux-x64' : HOST);
  copyFileSync(join(dirname(node), '..', 'LICENSE'), join(folder, 'LICENSE.node.txt'));
}

/** The result suits that version of Node on every system. Only this system's can be run here to make a code cache. */
async function packedProgram(target: Target): Promise<Buffer> {
  const node = await commandNode(HOST);
  const cwd = mkdtempSync(join(tmpdir(), 'hexplain-command-'));
  try {
    if (target === HOST) precompile(node, BUILT, cwd);
    const built = readdirSync(BUILT).filter((name) => /^(?!compiled-).*\.(cjs|bin)$/.test(name));
    const settings = {
      main: 'cli.cjs',
      output: 'program',
      assets: Object.fromEntries([
        ...built.map((name) => [name, join(BUILT, name)] as const),
        ...readdirSync(cwd).map((name) => [name, join(cwd, name)] as const),
      ]),
      disableExperimentalSEAWarning: true,
      // As the application's fuses do: no NODE_OPTIONS, which is meant for other programs, and no inspector.
      execArgvExtension: 'none',
      execArgv: ['--disable-sigusr1'],
    };
    copyFileSync(join(BUILT, settings.main), join(cwd, settings.main));
    writeFileSync(join(cwd, 'settings.json'), JSON.stringify(settings));
    mustRun(node, ['--experimental-sea-config', 'settings.json'], { cwd });
    return readFileSync(join(cwd, settings.output));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
