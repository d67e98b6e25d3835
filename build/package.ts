// Builds the installers that this machine can. `--release` refuses the fallback runtime; other flags go to electron-builder.
import { resolve } from 'node:path';
import { electronRuntime, type Runtime } from './runtime';
import { handOver } from './runtime/hand-over';
import { mustRun } from './runtime/shell';
import { requirePrograms } from './runtime/system-packages';

const flags = process.argv.slice(2);
if (flags.includes('--release')) process.env.HEXPLAIN_NO_FALLBACK = '1';
const common = ['--publish', 'never', ...flags.filter((flag) => flag !== '--release')];

if (process.platform === 'linux') {
  requirePrograms({ 'dpkg-deb': 'dpkg' });
  process.env.CUSTOM_FPM_PATH = resolve('build/packaging/make-deb.mjs');
  // electron-builder makes no deb without a home page. There is none, and make-deb.mjs leaves this out.
  common.push('--config.extraMetadata.homepage=about:blank');
}

/** No AppImage: its tools are a download, like the Electron that could not be had. */
function packageWithFallback({ folder, version }: Runtime): void {
  requirePrograms({ '7za': 'p7zip-full' });
  const settings = {
    electronDist: folder,
    electronVersion: version,
    artifactName: `hexplain-\${version}-\${os}-\${arch}-fallback-electron-${version}.\${ext}`,
  };
  const overrides = Object.entries(settings).map(([name, value]) => `--config.${name}=${value}`);
  handOver('electron-builder', ['--linux', 'deb', 'tar.gz', ...overrides, ...common], {
    ELECTRON_BUILDER_7ZIP_PATH: mustRun('which', ['7za']).trim(),
  });
}

const runtime = await electronRuntime();
if (runtime.isFallback) packageWithFallback(runtime);
else handOver('electron-builder', common);
