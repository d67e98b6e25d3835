// Runs a command that drives the window, such as the end-to-end tests, with all that it needs.
import { electronRuntime } from './runtime';
import { startVirtualDisplay } from './runtime/display';
import { handOver } from './runtime/hand-over';
import { requirePrograms } from './runtime/system-packages';

const [command = '', ...args] = process.argv.slice(2);
const { executable } = await electronRuntime();
requirePrograms({ xclip: 'xclip', xdotool: 'xdotool', setxkbmap: 'x11-xkb-utils' });
const env: Record<string, string> = { HEXPLAIN_ELECTRON: executable };
if (process.platform === 'linux' && !process.env.DISPLAY) {
  // A display has one clipboard and one keyboard focus, so tests that run side by side need one each.
  const displays = [await startVirtualDisplay(), await startVirtualDisplay()];
  Object.assign(env, { DISPLAY: displays[0], HEXPLAIN_DISPLAYS: displays.join() });
}
handOver(command, args, env);
