import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { stop } from './shell';
import { requirePrograms } from './system-packages';

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

export function requireDisplay(): void {
  if (hasDisplay()) return;
  stop(
    'There is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is set.\n' +
      'The command line needs none. Try: npx hexplain --help',
  );
}

/** Starts Xvfb, with a window manager so that windows get the keyboard, until this process ends. Gives its name. */
export async function startVirtualDisplay(): Promise<string> {
  requirePrograms({ Xvfb: 'xvfb', openbox: 'openbox' });
  const args = ['-displayfd', '3', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  server.once('exit', () => stop('Xvfb stopped.'));
  const [displayNumber] = (await once(server.stdio[3] as Readable, 'data')) as [Buffer];
  const display = `:${String(displayNumber).trim()}`;
  const manager = spawn('openbox', { stdio: 'ignore', env: { ...process.env, DISPLAY: display } });
  process.once('exit', () => [manager, server].forEach((child) => child.kill()));
  return display;
}
