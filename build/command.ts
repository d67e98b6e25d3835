// `tsx build/command.ts TARGET FOLDER` makes FOLDER/bin/hexplain from out/, for a target such as win32-x64.
import { join } from 'node:path';
import { buildCommand, copyNodeLicence } from './command/executable';
import { HOST, type Target } from './runtime/node';

const [target = HOST, folder = join('dist', 'command', target)] = process.argv.slice(2);
await buildCommand(target as Target, join(folder, 'bin'));
await copyNodeLicence(folder);
