// The installed application's entry. `--cli -- ARGUMENTS` runs the command line, for an AppImage, which has only one program.
// Electron starts Chromium only once an ES module entry has finished, so a command needs no display.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const marker = process.argv.indexOf('--cli');

if (marker < 0) {
  require('./out/main/index.cjs');
} else {
  // Electron writes it before any script runs, so it cannot be taken back.
  if (process.platform === 'win32')
    console.error(
      'hexplain: Hexplain.exe puts a line break before its output. Use resources\\bin\\hexplain.exe.',
    );
  const args = process.argv.slice(marker + 1);
  process.argv = [process.execPath, 'hexplain', ...(args[0] === '--' ? args.slice(1) : args)];
  await require('./out/main/cli.cjs').finished;
  process.exit(process.exitCode ?? 0);
}
