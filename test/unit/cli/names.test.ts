import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeKeepingBytes, originalBytes } from '@app/undecodable';
import { restoreArguments } from '@main/files/arguments';
import { windowsDevice } from '@main/files/disk';
import { CLI, hasTool, run, scratchFolder } from '../../support/tools';

const someBytes = fc
  .array(fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.string({ unit: 'binary', maxLength: 2 })))
  .map((pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece))));

test.skipIf(!hasTool('python3'))("bytes are kept as Python's surrogateescape keeps them", () => {
  const samples = [
    ...fc.sample(someBytes, 300),
    ...['eda080', 'c080', 'efbbbf', 'f4908080'].map((hex) => Buffer.from(hex, 'hex')),
  ];
  const script = `import json, sys; print(json.dumps([bytes.fromhex(h).decode('utf-8', 'surrogateescape') for h in json.load(sys.stdin)]))`;
  const expected = JSON.parse(
    run('python3', ['-c', script], JSON.stringify(samples.map((bytes) => bytes.toString('hex')))).text,
  );
  expect(samples.map(decodeKeepingBytes)).toEqual(expected);
  expect(expected.map((text) => Buffer.from(originalBytes(text)))).toEqual(samples);
});

test.each(['\0', ' '])('arguments are found again in a command line joined by %j', (separator) => {
  const exact = ['app', '--flag', 'a (\udce8', 'a (\udce9', '\ufffd', '\udce2\udc82'];
  const lossy = ['app', 'a (\ufffd', 'a (\ufffd', '\ufffd', '\ufffd'];
  expect(restoreArguments(lossy, `${exact.join(separator)}\0`)).toEqual(exact.toSpliced(1, 1));
});

describe.skipIf(process.platform !== 'linux')('a name that is not UTF-8', () => {
  /** Runs in a folder of such a name, with two files that differ only in such a byte. */
  function inShell(script) {
    const setUp = String.raw`set -e; hexplain() { "$NODE" "$CLI" "$@"; }; mkdir $'d\xff'; cd $'d\xff'
      A=$'caf\xe8.txt' B=$'caf\xe9.txt'; printf one >"$A"; printf two >"$B"`;
    const env = { ...process.env, CLI, NODE: process.execPath };
    return run('bash', ['-c', `${setUp}\n${script}`], '', { cwd: scratchFolder(), env });
  }

  test.each([
    ['is read', 'hexplain export "$B" --as hex', '74776F\n'],
    ['is hashed as sha256sum does', 'cmp <(hexplain hash caf*) <(sha256sum caf*) && echo same', 'same\n'],
    ['is created', 'hexplain run to-hex "$A" --output="$B$A"; cat "$B$A"', '6F6E65'],
    ['is appended to', 'hexplain convert "$A" --from ascii --to ascii --append -o "$B"; cat "$B"', 'twoone'],
    [
      'is converted in place, through a link',
      'ln -s "$B" link; hexplain convert link --from ascii --to utf-16be --in-place; cat "$B"; ls -A | wc -l',
      '\0t\0w\0o3\n',
    ],
    [
      'is in JSON as Python reads it',
      `hexplain inspect --json "$B" | grep -o '"path":"[^"]*"'`,
      '"path":"caf\\udce9.txt"\n',
    ],
    [
      'is named when missing',
      'hexplain hash "$A$B" 2>&1 || echo $?',
      'hexplain: Cannot read caf<U+DCE8>.txtcaf<U+DCE9>.txt: there is no such file.\n2\n',
    ],
  ])('%s', (_, script, text) => {
    expect(inShell(script)).toMatchObject({ status: 0, text });
  });
});

test.each([
  ['NUL', '\\\\.\\NUL'],
  ['C:\\folder\\nul:', '\\\\.\\nul'],
  ['./com1', '\\\\.\\com1'],
  ['\\\\.\\pipe\\name', '\\\\.\\pipe\\name'],
  ['annul', null],
  ['nul\\file', null],
  ['\\\\?\\C:\\nul', null],
  ['\\\\.\\C:\\file', null],
])('on Windows, the device that %s names is %s', (path, device) => {
  expect(windowsDevice(path)).toBe(device);
});
