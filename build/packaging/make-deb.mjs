#!/usr/bin/env node
// Stands in for fpm, which electron-builder would download: takes its arguments, and has dpkg-deb do the work.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';

const COMPRESSORS = { gz: ['-Zgzip', '-z1'], xz: ['-Zxz'], zst: ['-Zzstd'] };
const USED =
  'name version architecture maintainer description category package after-install after-remove deb-compression deb-priority';
const IGNORED = 's t log url vendor license iteration';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(`${USED} ${IGNORED}`.split(' ').map((name) => [name, { type: 'string' }])),
    d: { type: 'string', multiple: true },
    force: { type: 'boolean' },
  },
});

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });
const root = mkdtempSync(join(tmpdir(), 'hexplain-deb-'));

function place(source, target) {
  mkdirSync(dirname(join(root, target)), { recursive: true });
  cpSync(source, join(root, target), { recursive: true, verbatimSymlinks: true });
}

function controlFile() {
  const fields = {
    Package: values.name,
    Version: values.version,
    Architecture: values.architecture,
    Maintainer: values.maintainer,
    'Installed-Size': parseInt(run('du', '-sk', root)),
    Depends: values.d.join(', '),
    Section: values.category,
    Priority: values['deb-priority'],
    Description: values.description,
  };
  return Object.entries(fields)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join('');
}

try {
  for (const mapping of positionals) place(...mapping.split(/=(?=[^=]*$)/));
  mkdirSync(join(root, 'usr/bin'), { recursive: true });
  symlinkSync('/opt/Hexplain/resources/bin/hexplain', join(root, 'usr/bin/hexplain'));
  place(values['after-install'], 'DEBIAN/postinst');
  place(values['after-remove'], 'DEBIAN/postrm');
  writeFileSync(join(root, 'DEBIAN/control'), controlFile());
  // Whatever the builder's umask, everyone may read the files and only root may change them.
  run('chmod', '-R', 'u=rwX,go=rX', root);
  for (const script of ['postinst', 'postrm']) chmodSync(join(root, 'DEBIAN', script), 0o755);
  run(
    'dpkg-deb',
    '--root-owner-group',
    ...COMPRESSORS[values['deb-compression']],
    '--build',
    root,
    values.package,
  );
} finally {
  rmSync(root, { recursive: true, force: true });
}
