// The installed application's entry. `--cli -- ARGUMENTS` runs the command line, which spares us the RunAsNode fuse.
// Electron starts Chromium only once an ES module entry has finished, so a command needs no display.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const marker = process.argv.indexOf('--cli');

if (marker < 0) {
  require('./out/main/index.cjs');
} else {
  const args = process.argv.slice(marker + 1);
  process.argv = [process.execPath, 'hexplain', ...(args[0] === '--' ? args.slice(1) : args)];
  await require('./out/main/cli.cjs').finished;
  process.exit(process.exitCode ?? 0);
}
