import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, run, scratchFolder } from '../support/tools';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(page, 'utf8');

  // A console block is `$ command` lines with what they print, standard error included.
  for (const [, block] of text.matchAll(/^```console\n(.*?)^```/gms)) {
    const lines = block.trimEnd().split('\n');
    const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
    test.skipIf(process.platform !== 'linux')(
      commands.find((command) => command.includes('hexplain')),
      () => {
        // A prompt starts on a new line, whether or not the output ended with one.
        const script = commands.map(
          (command) => `{ ${command}\n} >.output 2>&1; status=$?; sed '$a\\' .output; (exit $status)`,
        );
        const { text: printed } = run(
          'bash',
          ['-c', ['hexplain() { node "$0" "$@"; }', ...script].join('\n'), CLI],
          '',
          { cwd: scratchFolder() },
        );
        const tidy = (output) =>
          output
            .map((line) => line.trimEnd())
            .join('\n')
            .trimEnd();
        expect(tidy(printed.split('\n'))).toBe(tidy(lines.filter((line) => !line.startsWith('$ '))));
      },
    );
  }

  test('links to files that exist', () => {
    const targets = [...text.replace(/```.*?```|`[^`\n]*`/gs, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
      ([, target]) => join(dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
