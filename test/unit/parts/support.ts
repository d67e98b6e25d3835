import { gzipSync } from 'node:zlib';
import { memorySource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { solve } from '@app/diagnose/solve';
import { chunksOf, collect } from '@app/bytes/chunks';
import { isFailure } from '@app/errors';
import { outermost, walk } from '@app/parts/walk';
import { stepsTo } from '@app/steps/parts/recipe';
import { formatRecipe } from '@app/steps/recipe';
import { cook, spool } from '../../support/recipes';
import { hasTool, run } from '../../support/tools';

type Input = string | Uint8Array;

const sourceOf = (input: Input) => memorySource(Buffer.from(input));

export const NO_PYTHON = !hasTool('python3');

/** Runs a script that has the input as `data`, and gives what it prints. */
export function python(script: string, input: Input = '') {
  const { status, stdout, stderr } = run(
    'python3',
    ['-c', `import sys\ndata = sys.stdin.buffer.read()\n${script}`],
    input,
  );
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

export async function partsOf(input: Input) {
  const top = await outermost(sourceOf(input));
  const listing = { format: top?.structure.format, parts: [], notes: [], damage: null };
  try {
    for await (const placed of top
      ? walk(top, { spool, onNote: (_, note) => listing.notes.push(note) })
      : []) {
      const { name, offset, length, part, addresses } = placed;
      listing.parts.push({
        name,
        offset,
        length,
        summary: part.summary,
        isLeaf: !part.children,
        recipe: formatRecipe(stepsTo(addresses)),
      });
    }
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    listing.damage = error;
  }
  return listing;
}

/** The name and content of each part that has no children, as its recipe gives it. */
export async function leavesOf(input: Input, encoding: BufferEncoding = 'utf8') {
  const leaves = (await partsOf(input)).parts.filter(({ isLeaf }) => isLeaf);
  return Promise.all(
    leaves.map(async ({ name, recipe }) => [name, (await cook(recipe, input)).bytes.toString(encoding)]),
  );
}

export const findingsIn = async (input: Input) => (await inspect(sourceOf(input))).findings;

export const solved = async (input: Input) =>
  Buffer.from(await collect(chunksOf((await solve(sourceOf(input), { spool })).result)));

/** UTF-8 read as ISO 8859-1. */
export const misread = (text: string) => Buffer.from(text).toString('latin1');

export const LETTER = 'Dear reader, this letter was compressed.\n';
export const GZIP = gzipSync(LETTER);
export const TOKEN = `eyJhbGciOiJub25lIn0.${Buffer.from('{"sub":"ada"}').toString('base64url')}.`;

/** Model-written: one of each format, with the name and content of each of its values. */
export const SAMPLES: Record<string, [string, string[][]]> = {
  JSON: [
    '{"a": {"b": [1, "x\\u00e9\\n"]}, /* note */ "a": null, "": "\\ud83d\\ude00"}',
    [
      ['a.b[0]', '1'],
      ['a.b[1]', 'xé\n'],
      ['a', 'null'],
      ['""', '😀'],
    ],
  ],
  'JSON Lines': [
    '{"n":"a"}\r\n{"n":"b"}\r\n',
    [
      ['[0].n', 'a'],
      ['[1].n', 'b'],
    ],
  ],
  XML: [
    '<?xml version="1.0"?><!-- <no> --><r k=\'a&gt;b\'><i>&#233;</i><i><![CDATA[<&>]]></i></r>',
    [
      ['r/@k', 'a>b'],
      ['r/i', 'é'],
      ['r/i[2]', '<&>'],
    ],
  ],
  HTML: [
    '<!doctype html><UL id=x><li>&eacute;<li>b</ul><script>a<b</script>',
    [
      ['UL/@id', 'x'],
      ['UL/li', 'é'],
      ['UL/li[2]', 'b'],
      ['script', 'a<b'],
    ],
  ],
  CSV: [
    'sep=;x;y\nid;note\n1;"a;""b""\nc"\n2;\n',
    [
      ['header[0]', 'id'],
      ['header[1]', 'note'],
      ['[0].id', '1'],
      ['[0].note', 'a;"b"\nc'],
      ['[1].id', '2'],
      ['[1].note', ''],
    ],
  ],
  TSV: [
    'size\tn\nx\t3\n6\t2\n5\t"1\n',
    [
      ['header[0]', 'size'],
      ['header[1]', 'n'],
      ['[0].size', 'x'],
      ['[0].n', '3'],
      ['[1].size', '6'],
      ['[1].n', '2'],
      ['[2].size', '5'],
      ['[2].n', '"1'],
    ],
  ],
  SQL: [
    "-- it's a dump\nCREATE TABLE `t` (`id` int, `s` char(3) DEFAULT 'a,b', KEY (`id`));\nINSERT INTO `t` VALUES (1,'a\\'b\\n'),(2,concat('c',')'));",
    [
      ['t[0].id', '1'],
      ['t[0].s', "a'b\n"],
      ['t[1].id', '2'],
      ['t[1].s', 'c'],
      ['t[1].s', ')'],
    ],
  ],
  URL: [
    'https://a.example/p%20q?x=a+b%26&x=2#y=3',
    [
      ['address', 'https://a.example/p q'],
      ['x', 'a b&'],
      ['x', '2'],
      ['y', '3'],
    ],
  ],
  'form body': [
    'a=1&b%5B%5D=%C3%A9',
    [
      ['a', '1'],
      ['b[]', 'é'],
    ],
  ],
  settings: [
    "[db]\nuser = \"a\\tb\"\n# note\nmore:\n  path: C:\\users\nlast='it''s'\n",
    [
      ['db.user', 'a\tb'],
      ['db.more.path', 'C:\\users'],
      ['db.last', "it's"],
    ],
  ],
  mail: [
    'From: a@example.org\r\nContent-Type: multipart/mixed;\r\n boundary=b\r\n\r\n--b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n=C3=\r\n=A9\r\n--b--\r\n',
    [
      ['From', 'a@example.org'],
      ['Content-Type', 'multipart/mixed; boundary=b'],
      ['body', 'é'],
    ],
  ],
  'HTTP message': [
    'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n1;x\r\nc\r\n0\r\n\r\n',
    [
      ['Transfer-Encoding', 'chunked'],
      ['body', 'abc'],
    ],
  ],
  PEM: [
    'subject=x\n-----BEGIN KEY-----\nProc-Type: 4\n\nYWJj\nZA==\n-----END KEY-----\n-----BEGIN KEY-----\nZQ==\n-----END KEY-----\n',
    [
      ['KEY', 'abcd'],
      ['KEY[2]', 'e'],
    ],
  ],
  JWT: [
    TOKEN,
    [
      ['header', '{"alg":"none"}'],
      ['header/alg', 'none'],
      ['payload', '{"sub":"ada"}'],
      ['payload/sub', 'ada'],
      ['signature', ''],
    ],
  ],
  'registry file': [
    'REGEDIT4\r\n\r\n[HKCU\\A]\r\n@="C:\\\\x"\r\n"b"=hex(3):61,\\\r\n  62\r\n',
    [
      ['HKCU\\A\\@', 'C:\\x'],
      ['HKCU\\A\\b', 'ab'],
    ],
  ],
  'Delphi form': [
    "object F: TF\r\n  Hint = 'it''s '#233 +\r\n    'x'\r\n  object B: TB\r\n    Data = {\r\n      6162}\r\n  end\r\nend\r\n",
    [
      ['F.Hint', "it's éx"],
      ['F.B.Data', 'ab'],
    ],
  ],
  text: [
    `at 12:00 /usr/share/doc/some/long/path/of/words got body=${GZIP.toString('hex')}.\n`,
    [['body', GZIP.toString('hex')]],
  ],
};
