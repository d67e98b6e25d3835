import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

test('the tarball from npm pack gives a working command', () => {
  const folder = scratchFolder();
  shell(`npm pack --pack-destination "${folder}"`, '.');
  expectWorkingInstall(join(folder, readdirSync(folder)[0]!));
});

test('a git URL gives a working command', () => {
  test.skip(!existsSync('.git'), 'not a git checkout');
  // A repository of the files as they are now, committed or not.
  const repository = scratchFolder();
  const files = shell('git ls-files -z --cached --others --exclude-standard', '.').split('\0');
  for (const file of files.filter((name) => existsSync(name))) cpSync(file, join(repository, file));
  shell(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
    repository,
  );
  expectWorkingInstall(`git+${pathToFileURL(repository)}`);
});
