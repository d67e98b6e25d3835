import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { scratchFolder } from '../support/tools';

const shell = (command: string, cwd: string, input = '') =>
  execSync(command, { cwd, input, stdio: 'pipe' }).toString();

function expectWorkingInstall(specifier: string) {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  shell(`npm install --prefer-offline "${specifier}"`, project);
  expect(shell('npx --no-install hexplain export --as sqlserver', project, 'PK')).toBe('0x504B\n');
  expect(shell('npx --no-install hexplain repair', project, 'CrÃ¨me')).toBe('Crème');
}

/** The project's files as they are now, committed or not. Packing builds, which must not disturb the other tests. */
function copyOfProject() {
  const copy = scratchFolder();
  const files = shell('git ls-files -z --cached --others --exclude-standard', '.').split('\0');
  for (const file of files.filter((name) => existsSync(name))) cpSync(file, join(copy, file));
  return copy;
}

test.skip(!existsSync('.git'), 'not a git checkout');

test('the tarball from npm pack gives a working command', () => {
  const [project, folder] = [copyOfProject(), scratchFolder()];
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');
  shell(`npm pack --pack-destination "${folder}"`, project);
  expectWorkingInstall(join(folder, readdirSync(folder)[0]!));
});

test('a git URL gives a working command', () => {
  const repository = copyOfProject();
  shell('git init -q && git add -A && git -c user.name=test -c user.email=test commit -qm test', repository);
  expectWorkingInstall(`git+${pathToFileURL(repository)}`);
});
