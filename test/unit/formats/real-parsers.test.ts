import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { literalOf } from '../../support/literals';
import { noise } from '../../support/streams';
import { hasTool, run, scratchFolder } from '../../support/tools';

const SAMPLES = [
  Buffer.alloc(0),
  Buffer.from([0x80]),
  Buffer.from('\x01A??!it\'s \\ "\r\n'),
  Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  Buffer.alloc(9000, 0xff),
  noise(60_000),
];
const CASES = SAMPLES.flatMap((bytes) => [0, 40].map((wrap) => ({ bytes, wrap })));

// Each program prints one line of hex for each literal.
const LANGUAGES = [
  {
    format: 'c',
    tool: 'gcc',
    file: 'main.c',
    each: (literal, _, size) =>
      `{ ${literal}\nfor (int i = 0; i < ${size}; i++) printf("%02x", data[i]); puts(""); }`,
    program: (body) => `#include <stdio.h>\nint main(void) {\n${body}\n}\n`,
    command: 'gcc -std=c11 -pedantic-errors main.c -o main && ./main',
  },
  {
    format: 'java',
    tool: 'javac',
    file: 'Main.java',
    each: (literal, index) => `static byte[] case${index}() { ${literal}\nreturn data; }`,
    program: (body) => `class Main { ${body}
      public static void main(String[] arguments) {
        for (byte[] data : new byte[][] { ${CASES.map((_, index) => `case${index}()`)} }) {
          StringBuilder line = new StringBuilder();
          for (byte value : data) line.append(Integer.toHexString(256 | value & 255).substring(1));
          System.out.println(line);
        } } }`,
    command: 'javac Main.java && java Main',
  },
  {
    format: 'csharp',
    tool: 'mcs',
    file: 'main.cs',
    each: (literal) => `{ ${literal}\nConsole.WriteLine(BitConverter.ToString(data).Replace("-", "")); }`,
    program: (body) => `using System; class Program { static void Main() { ${body} } }`,
    command: 'mcs main.cs && mono main.exe',
  },
  {
    format: 'javascript',
    tool: 'node',
    file: 'main.cjs',
    each: (literal) => `console.log(Buffer.from(${literal}).toString('hex'));`,
    command: 'node main.cjs',
  },
  {
    format: 'python',
    tool: 'python3',
    file: 'main.py',
    each: (literal) => `data = ${literal}\nprint(data.hex())`,
    command: 'python3 -W error main.py',
  },
  {
    format: 'go',
    tool: 'go',
    file: 'main.go',
    each: (literal) => `{\n${literal}\nfmt.Printf("%x\\n", data)\n}`,
    program: (body) => `package main\nimport "fmt"\nfunc main() {\n${body}\n}\n`,
    command: 'go run main.go',
  },
  {
    format: 'rust',
    tool: 'rustc',
    file: 'main.rs',
    each: (literal) => `{ ${literal}\nfor byte in DATA { print!("{:02x}", byte); } println!(); }`,
    program: (body) => `fn main() { ${body} }`,
    command: 'rustc main.rs -o main && ./main',
  },
  ...['pascal', 'delphi-string'].map((format) => ({
    format,
    tool: 'fpc',
    file: 'main.pas',
    each: (literal, index) =>
      format === 'pascal'
        ? `procedure Case${index};\n${literal}\nvar B: Byte; begin for B in Data do Write(HexStr(B, 2)); WriteLn end;`
        : `procedure Case${index};\nconst Data: UnicodeString =\n${literal};\nvar C: WideChar; begin for C in Data do Write(HexStr(Ord(C), 2)); WriteLn end;`,
    program: (body) =>
      `{$mode delphi}\n${body}\nbegin ${CASES.map((_, index) => `Case${index};`).join(' ')} end.`,
    command: 'fpc main.pas >&2 && ./main',
  })),
  {
    format: 'sqlite',
    tool: 'sqlite3',
    file: 'main.sql',
    each: (literal) => `SELECT hex(value) FROM (SELECT ${literal} AS value) WHERE typeof(value) = 'blob';`,
    command: 'sqlite3 -bail < main.sql',
  },
];

for (const { format, tool, file, each, program = (body) => body, command } of LANGUAGES) {
  test.skipIf(!hasTool(tool) || !hasTool('sh'))(`${tool} reads back ${format}`, async () => {
    const parts = await Promise.all(
      CASES.map(async ({ bytes, wrap }, index) =>
        each(await literalOf(bytes, format, wrap), index, bytes.length),
      ),
    );
    const cwd = scratchFolder();
    writeFileSync(join(cwd, file), program(parts.join('\n')));
    const result = run('sh', ['-c', command], '', { cwd });
    expect(result.status, result.stderr).toBe(0);
    const lines = result.text.toLowerCase().split(/\r?\n/).slice(0, -1);
    expect(lines).toEqual(CASES.map(({ bytes }) => bytes.toString('hex')));
  });
}

test.skipIf(!hasTool('xxd'))('hexdump matches xxd', async () => {
  for (const bytes of SAMPLES) {
    expect(await literalOf(bytes, 'hexdump')).toBe(run('xxd', [], bytes).text.replace(/\n$/, ''));
  }
});

test.skipIf(!hasTool('basenc'))('wrapped hex and base64 match basenc', async () => {
  for (const bytes of SAMPLES.slice(1)) {
    expect(`${await literalOf(bytes, 'base64', 61)}\n`).toBe(run('basenc', ['--base64', '-w61'], bytes).text);
    expect(`${await literalOf(bytes, 'hex', 64)}\n`).toBe(run('basenc', ['--base16', '-w64'], bytes).text);
  }
});
