// Runs a command that drives the window, such as the end-to-end tests, with all that it needs.
import { electronRuntime } from './runtime';
import { startVirtualDisplay } from './runtime/display';
import { handOver } from './runtime/hand-over';
import { requirePrograms } from './runtime/system-packages';

const [command = '', ...args] = process.argv.slice(2);
const { executable } = await electronRuntime();
requirePrograms({ xclip: 'xclip', xdotool: 'xdotool' });
if (process.platform === 'linux' && !process.env.DISPLAY) await startVirtualDisplay();
handOver(command, args, { HEXPLAIN_ELECTRON: executable });
