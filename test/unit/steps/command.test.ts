import { describe, expect, test } from 'vitest';
import { parseRecipe, recipeCommand } from '@app/steps/recipe';
import { whyUnquotable } from '@app/steps/recipe/command';
import { hasTool, run } from '../../support/tools';

// cmd's own reading of these commands is in test/install/windows.spec.ts.
const GZIP = parseRecipe('gzip');

describe.each(['dash', 'bash', 'zsh'])('%s', (shell) => {
  test.skipIf(!hasTool(shell)).each([
    ['caf\udce9', '636166e9'],
    ['\udcff\n', 'ff0a'],
    ['\x1b\n\n\u202e', '1b0a0ae280ae'],
    ["=~ *$(x)'!", '3d7e202a242878292721'],
    ['\u{1f4a9}', 'f09f92a9'],
  ])('is handed the bytes of %j', (name, bytes) => {
    const command = recipeCommand(GZIP, 'posix', name);
    expect(command).toMatch(/^[\n -~\u{1f4a9}]+$/u);
    expect(run(shell, ['-c', `hexplain() { printf %s "$3"; }; ${command}`]).stdout.toString('hex')).toBe(
      bytes,
    );
  });
});

test.each([
  ['C:\\R&D\\a.txt', '"C:\\R&D\\a.txt"'],
  ['\\\\host\\c$\\$(calc)`', '"\\\\host\\c`$\\`$(calc)``"'],
  ['“a” „b', '"`“a`” `„b"'],
  ['a\x85\ud800', '"a$([char]133)$([char]55296)"'],
  ["-it's 5%", `"./-it's 5%"`],
])('PowerShell is given %j as %s, and writes with -o', (name, word) => {
  expect(recipeCommand(GZIP, 'powershell', name)).toBe(
    `hexplain run "gzip" ${word} -o ${word.slice(0, -1)}.out"`,
  );
});

test.each([
  ['cmd', '%PATH%', 'Command Prompt has no safe way to write the %'],
  ['cmd', 'a!b', 'the !'],
  ['cmd', 'a\nb', 'the ␊'],
  ['cmd', 'a"b', 'the "'],
  ['powershell', 'a" & calc', 'PowerShell has no safe way to write the "'],
  ['posix', 'a\ud800', 'the <U+D800>'],
] as const)('%s refuses %j', (shell, name, reason) => {
  expect(whyUnquotable(name, shell)).toContain(reason);
  expect(recipeCommand(GZIP, shell, name)).toMatch(/^hexplain run "?gzip"? "?FILE"?( -o "FILE.out")?$/);
});
