import { resolve } from 'node:path';
import { build } from 'electron-vite';
import { electronRuntime, sandboxFlags } from './runtime';
import { requireDisplay } from './runtime/display';
import { handOver } from './runtime/hand-over';

requireDisplay();
const { executable } = await electronRuntime();
await build({ logLevel: 'warn' });

// npm runs scripts in the project's folder, but the user named files from where they stood.
const args = process.argv
  .slice(2)
  .map((argument) => (argument.startsWith('--') ? argument : resolve(process.env.INIT_CWD ?? '.', argument)));
handOver(executable, [...sandboxFlags(), resolve('.'), ...args]);
