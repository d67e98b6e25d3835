// electron-builder calls this for each system and processor, and then copies the folder in as resources.
import { execFileSync } from 'node:child_process';
import { Arch } from 'electron-builder';

export default function beforePack({ electronPlatformName, arch, packager }) {
  const target = `${electronPlatformName}-${Arch[arch]}`;
  const folder = `dist/command/${packager.platform.buildConfigurationKey}-${Arch[arch]}`;
  execFileSync(process.execPath, ['--import', 'tsx', 'build/command.ts', target, folder], {
    stdio: 'inherit',
  });
}
