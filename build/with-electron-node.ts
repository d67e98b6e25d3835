// Runs a command, such as the unit tests, on conda-forge's build of the major version of Node that Electron embeds.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import electron from 'electron/package.json';
import { CACHE } from './runtime/download';
import { handOver } from './runtime/hand-over';
import { isOnPath, mustRun } from './runtime/shell';

const [command = '', ...args] = process.argv.slice(2);
const major = /\d+/.exec(electron.dependencies['@types/node'])![0];
const onWindows = process.platform === 'win32';
const prefix = join(CACHE, `conda-node-${major}`);
const folder = onWindows ? prefix : join(prefix, 'bin');
const node = join(folder, onWindows ? 'node.exe' : 'node');

if (!existsSync(node) && isOnPath(onWindows ? 'micromamba.exe' : 'micromamba')) {
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  mustRun('micromamba', ['create', '--quiet', '--yes', '--prefix', prefix, ...channel, `nodejs=${major}`]);
}
if (existsSync(node)) {
  console.error(`On Node ${mustRun(node, ['--version']).trim()}:`);
  handOver(command, args, { PATH: folder + delimiter + process.env.PATH });
} else {
  console.error(`Skipped on Node ${major}: fetching it needs micromamba on the PATH.`);
}
