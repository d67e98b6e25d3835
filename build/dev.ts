import { electronRuntime, sandboxFlags } from './runtime';
import { requireDisplay } from './runtime/display';
import { handOver } from './runtime/hand-over';

requireDisplay();
const { executable } = await electronRuntime();
handOver('electron-vite', ['dev', '--watch', '--', ...sandboxFlags(), ...process.argv.slice(2)], {
  ELECTRON_EXEC_PATH: executable,
});
