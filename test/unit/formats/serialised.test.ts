import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect, chunksOf } from '@app/bytes/chunks';
import { memorySource } from '@app/bytes/source';
import { inspect } from '@app/diagnose/inspect';
import { solve } from '@app/diagnose/solve';
import { HexplainError } from '@app/errors';
import { identify } from '@app/formats/serialised/identify';
import { knownTypeOf } from '@app/steps/known-type';
import { hasPython, python } from '../../support/python';
import { cook, spool, textOf } from '../../support/recipes';
import { chunkSizes, noise } from '../../support/streams';
import { hasTool, run, scratchFile } from '../../support/tools';
import { unwrap } from '../../support/unwrap';

const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const flat = (json) => json.replace(/\n */g, '');

const DOCUMENT = {
  name: 'Zoë 😀',
  long: 'x'.repeat(70_000),
  numbers: [0, -1, 127, 128, -33, -129, 65536, -70000, 2 ** 40, -(2 ** 40), 1.5, 1e-7],
  nested: { yes: true, no: false, none: null, empty: [], many: Array.from({ length: 300 }, (_, n) => n) },
};

for (const [name, module, write] of [
  ['MessagePack', 'msgpack', 'packb'],
  ['CBOR', 'cbor2', 'dumps'],
  ['BSON', 'bson', 'encode'],
]) {
  test.skipIf(!hasPython(module))(`unwrap stops at ${name}, and solve goes on to JSON`, async () => {
    const packed = python(
      `json, ${module}`,
      `${module}.${write}(json.loads(data))`,
      JSON.stringify(DOCUMENT),
    );
    const wrapped = (await cook('gzip | to-base64', packed)).bytes;
    const { description, bytes } = await unwrap(wrapped);
    expect([description, bytes!.equals(packed)]).toEqual([`base64, then gzip, then ${name} data`, true]);
    expect(await inspect(memorySource(packed))).toMatchObject({
      typeName: `${name} data`,
      findings: [{ kind: 'wrapped', fixLabel: 'Show as JSON' }],
    });
    const { result } = await solve(memorySource(wrapped), { spool });
    expect(JSON.parse(Buffer.from(await collect(chunksOf(result))).toString())).toEqual(DOCUMENT);
  });
}

test.skipIf(!hasPython('bson.json_util'))(
  "BSON's own types come out as MongoDB's Extended JSON",
  async () => {
    const decimals = "[bson.Decimal128(d) for d in '0 -1.50 1E+3 0.001 1.234E-20 NaN -Infinity'.split()]";
    const others =
      "bson.ObjectId('0123456789abcdef01234567'), bson.Binary(b'ab', 128), bson.Regex('a+', 'i'), bson.Timestamp(5, 6), bson.MinKey(), bson.Code('f', {'a': 1}), datetime.datetime(2020, 1, 2, 3, 4, 5, 678000)";
    const document = `{'all': [${others}], 'decimals': ${decimals}}`;
    const modules = 'datetime, bson.json_util as util, bson';
    const expected = python(
      modules,
      `util.dumps(${document}, json_options=util.RELAXED_JSON_OPTIONS).encode()`,
    );
    const json = await textOf('from-bson', python(modules, `bson.encode(${document})`));
    expect(JSON.parse(json)).toEqual(JSON.parse(expected.toString()));
  },
);

// The CBOR is from RFC 8949, appendix A. The rest is worked out from each format's specification.
const EXAMPLES = [
  ['cbor', '1b ffffffffffffffff', '18446744073709551615'],
  ['cbor', 'c3 49 010000000000000000', '-18446744073709551617'],
  ['cbor', 'f9 0001', '5.960464477539063e-8'],
  ['cbor', 'f9 8000', '-0.0'],
  ['cbor', 'f9 7c00', '{"$numberDouble": "Infinity"}'],
  ['cbor', 'c1 1a 514b67b0', '{"$tag": 1,"value": 1363896240}'],
  ['cbor', '7f 657374726561 646d696e67 ff', '"streaming"'],
  ['cbor', 'bf 6161 01 6162 9f 02 03 ff ff', '{"a": 1,"b": [2,3]}'],
  ['cbor', 'a2 01 02 03 04', '{"1": 2,"3": 4}'],
  ['msgpack', '82 a161 01 a161 02', '{"a": 1,"a": 2}'],
  ['msgpack', '92 c4 02 4869 d4 05 00', '[{"$base64": "SGk="},{"$extension": 5,"$base64": "AA=="}]'],
  ['msgpack', 'd7 ff 00000004 00000001', '{"$date": "1970-01-01T00:00:01.000000001Z"}'],
  ['msgpack', '90 80 c0', '[[],{},null]'],
  ['bson', '16000000 02 68656c6c6f00 06000000 776f726c6400 00', '{"hello": "world"}'],
  ['protobuf', '08 9601 12 07 74657374696e67 1a 03 089601', '{"1": 150,"2": "testing","3": {"1": 150}}'],
  [
    'protobuf',
    '08 feffffffffffffffff01 08 01 15 0000c03f',
    '{"1": [-2,1],"2": {"$fixed32": 1069547520,"$float": 1.5}}',
  ],
  ['protobuf', '0b 10 01 0c 12 02 ff00', '{"1": {"2": 1},"2": {"$base64": "/wA="}}'],
  [
    'der',
    '30 0a 06 03 883703 02 01 ff 05 00',
    '{"SEQUENCE": [{"OBJECT IDENTIFIER": "2.999.3"},{"INTEGER": -1},{"NULL": null}]}',
  ],
  ['der', 'a0 80 0c 02 4869 0000', '{"[0]": [{"UTF8String": "Hi"}]}'],
];

test.each(EXAMPLES)('from-%s of %s', async (format, hex, json) =>
  expect(flat(await textOf(`from-${format}`, bytesOf(hex)))).toBe(json),
);

test.each([
  ['msgpack', '92 01', 'cut short at offset 2'],
  ['msgpack', '01 91 c1', 'no value starts with C1, at offset 2'],
  ['cbor', '81 62 c328', 'a string is not UTF-8, at offset 2'],
  ['cbor', '81'.repeat(5000), 'nested more than 1,000 deep, at offset 1001'],
  ['msgpack', `${'81'.repeat(100)}a161${'01'.repeat(100)}`, 'keys are nested in keys too deeply'],
  ['bson', '06000000 00 00', 'a document ends before its length, at offset 4'],
  ['der', '30 03 02 05 00 00000000', 'a value is longer than what holds it, at offset 4'],
  ['protobuf', '08 01 00', "a field's tag is impossible, at offset 2"],
])('from-%s refuses bad input, number %#', (format, hex, message) =>
  expect(cook(`from-${format}`, bytesOf(hex))).rejects.toThrow(message),
);

test('changed data gives JSON or an offset, the same wherever chunks end', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...EXAMPLES),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
      chunkSizes,
      async ([format, hex], changes, sizes) => {
        const input = bytesOf(hex);
        for (const [at, byte] of changes) input[at % input.length] = byte;
        const read = (sizes?) =>
          cook(`from-${format}`, input, { sizes }).then(
            ({ text }) => JSON.parse(text),
            (error) =>
              error instanceof HexplainError && error.offset! <= input.length
                ? error.message
                : Promise.reject(error),
          );
        expect(await read(sizes)).toEqual(await read());
      },
    ),
  ));

test.skipIf(!hasTool('openssl'))('a certificate is called one, with its subject and dates', async () => {
  const key = ['-newkey', 'ed25519', '-nodes', '-keyout', scratchFile('key', '')];
  const pem = run('openssl', ['req', '-x509', ...key, '-subj', '/O=Café/CN=example.org', '-utf8']).stdout;
  const dates = run('openssl', ['x509', '-noout', '-dates', '-dateopt', 'iso_8601'], pem).text;
  const [from, to] = dates.match(/\d{4}-\d\d-\d\d/g)!;
  const { description, bytes } = await unwrap(pem);
  expect(description).toBe(
    `base64, then an X.509 certificate for O=Café, CN=example.org, valid from ${from} to ${to}`,
  );
  expect(bytes).toEqual(run('openssl', ['x509', '-outform', 'der'], pem).stdout);
});

test.each([
  ['0a 05 416c696365 10 7b 1a 0d 61406578616d706c652e6f7267', 'Protocol Buffers data'],
  ['82 a7 636f6d70616374 c3 a6 736368656d61 00', 'MessagePack data'],
  ['a2 64 6e616d65 65 416c696365 64 63697479 64 526f6d65', 'CBOR data'],
  ['aced0005 74 0002 4869', 'Java serialisation data'],
  ['00 01000000 ffffffff 01000000 00000000 06 01000000 02 4869 0b', '.NET BinaryFormatter data'],
  // Text with a control, a length and its string, a table of numbers, and text in Windows-1252.
  [Buffer.from('"!Both of those parcels were sent: 0\x01').toString('hex'), undefined],
  [Buffer.from('"\x1fcontinue read a jumps lazy over before').toString('hex'), undefined],
  ['0a 14 6162636465666768696a6b6c6d6e6f7071727374', undefined],
  ['08 01 10 02 18 03 20 04 28 05 30 06 38 07 40 08', undefined],
  [Buffer.from('„continue dog message\n', 'latin1').toString('hex'), undefined],
])('%s is %s', async (hex, name) => expect((await knownTypeOf(memorySource(bytesOf(hex))))?.name).toBe(name));

test('none of 10,000 random inputs, from 1 byte to 64 KiB, passes for serialised data', () => {
  const pool = noise(2 ** 20);
  const inputs = Array.from({ length: 10_000 }, (_, n) =>
    pool.subarray(97 * n).subarray(0, Math.ceil(2 ** (16 * ((n % 100) / 99) ** 2))),
  );
  expect(inputs.filter((input) => identify(input, true))).toEqual([]);
});
