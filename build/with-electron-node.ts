// Runs a command, such as the unit tests, on the major version of Node that Electron embeds.
import { delimiter, dirname } from 'node:path';
import electron from 'electron/package.json';
import { handOver } from './runtime/hand-over';
import { ELECTRON_NODE, HOST, nodeExecutable } from './runtime/node';
import { stop } from './runtime/shell';

const [command = '', ...args] = process.argv.slice(2);
const { version, integrities } = ELECTRON_NODE;

const embedded = /\d+/.exec(electron.dependencies['@types/node'])![0];
if (!version.startsWith(`${embedded}.`))
  stop(`Electron now embeds Node ${embedded}, not ${version}. Pin that in build/runtime/node.ts.`);

if (HOST in integrities) {
  const folder = dirname(await nodeExecutable(ELECTRON_NODE, HOST));
  console.error(`On Node ${version}:`);
  handOver(command, args, { PATH: folder + delimiter + process.env.PATH });
} else {
  console.error(`Skipped on Node ${version}: none is pinned for ${HOST}.`);
}
