import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HexplainError } from '@app/errors';
import { cook } from '../../support/recipes';
import { noise } from '../../support/streams';
import { hasTool, run } from '../../support/tools';
import { unwrap } from '../../support/unwrap';
import { FRAMED_SNAPPY, hasPython, python } from '../../support/python';

const lines = (count) =>
  Buffer.from(
    Array.from({ length: count }, (_, n) => `order ${(n * n) % 9973} ${'paid '.repeat(n % 7)}\n`).join(''),
  );
const SHORT = lines(40);
// Text, stored blocks, and runs of every short period, over several blocks and chunks.
const runs = Array.from({ length: 20 }, (_, n) => Buffer.alloc(3000 + n, noise(n + 1, n)));
const MIXED = Buffer.concat([lines(4000), noise(140_000), ...runs, lines(2000)]);

const tool = (command) => ({
  title: command,
  isThere: hasTool(command.split(' ')[0]),
  pack: (bytes) => run('sh', ['-c', command], bytes).stdout,
});
const library = (module, expression) => ({
  title: expression,
  isThere: hasPython(module),
  pack: (bytes) => python(module, expression, bytes),
});

// `checked`: it has a checksum. `joins`: several may follow each other.
const FORMATS = [
  { step: 'unzstd', ...tool('zstd'), checked: true, joins: true },
  { step: 'unxz', ...tool('xz -1'), checked: true, joins: true },
  { step: 'unlzma', ...tool('xz -1 --format=lzma') },
  { step: 'bunzip2', ...tool('bzip2 -1'), checked: true, joins: true },
  { step: 'unlz4', ...tool('lz4 -B4 -BD -BX'), checked: true, joins: true },
  { step: 'unlz4', ...library('lz4.block', "b'mozLz40\\0' + lz4.block.compress(data)") },
  {
    step: 'unsnappy',
    ...library(FRAMED_SNAPPY, 'snappy.StreamCompressor().add_chunk(data)'),
    checked: true,
    joins: true,
  },
  { step: 'unsnappy', ...library('snappy', 'snappy.compress(data)'), isUnmarked: true },
];

const outcomeOf = (work) =>
  work.then(
    ({ bytes }) => bytes,
    (error) => (error instanceof HexplainError ? error : Promise.reject(error)),
  );

for (const { step, title, isThere, pack, checked, joins, isUnmarked } of FORMATS) {
  describe.skipIf(!isThere)(`${step} of ${title}`, () => {
    let kept;
    const mixed = () => (kept ??= pack(MIXED));

    test('gives back the data', async () => {
      expect((await cook(step, mixed(), { sizes: [70_001] })).bytes.equals(MIXED)).toBe(true);
      if (joins)
        expect((await cook(step, Buffer.concat([pack('a'), pack(''), pack('bc')]))).text).toBe('abc');
    });

    test('is a layer', async () => {
      const { recipe, bytes } = await unwrap(pack(SHORT).toString('base64'));
      expect([recipe.map(({ name }) => name), bytes]).toEqual([['from-base64', step], SHORT]);
    });

    test('says where it is cut, and salvages the start', async () => {
      const packed = mixed();
      const cut = packed.subarray(0, packed.length - 2000);
      await expect(cook(step, cut)).rejects.toThrow(/cut short.* offset \d+/);
      const { bytes, notes } = await cook(`${step} salvage`, cut);
      expect(bytes.length).toBeGreaterThan(100_000);
      expect(bytes.equals(MIXED.subarray(0, bytes.length))).toBe(true);
      expect(notes).toMatchObject([{ kind: 'unverified' }]);
      if (!isUnmarked) expect((await unwrap(cut)).obstacle).toMatchObject({ kind: 'damage' });
    });

    test('stops a bomb', () =>
      expect(cook(step, pack(Buffer.alloc(4e5)), { maxDecompressed: 3e5 })).rejects.toThrow(
        'decompression limit',
      ));

    test('damage gives an offset, and never other data past a checksum', () => {
      const packed = pack(SHORT);
      const change = fc.tuple(fc.nat(packed.length - 1), fc.integer({ min: 1, max: 255 }));
      return fc.assert(
        fc.asyncProperty(
          fc.array(change, { maxLength: 2 }),
          fc.integer({ min: 1, max: 400 }),
          async (changes, size) => {
            const input = Buffer.from(packed);
            for (const [at, bits] of changes) input[at] ^= bits;
            const outcome = await outcomeOf(cook(step, input, { sizes: [size] }));
            if (outcome instanceof Error) expect(outcome['offset']).toBeLessThanOrEqual(input.length);
            // Snappy's first bytes say whether a block is skipped, and no checksum covers them.
            else if (checked && (step !== 'unsnappy' || changes.every(([at]) => at > 10)))
              expect(outcome.equals(SHORT)).toBe(true);
          },
        ),
      );
    });
  });
}

for (const [step, command] of [
  ['unzstd', 'zstd --no-check -9'],
  ['unzstd', 'zstd --long=28'],
  ['unzstd', 'zstd -13 --zstd=wlog=10'],
  ['unzstd', 'pzstd -q -1 -c'],
  ['unxz', 'xz -0 --check=sha256 -T2 --block-size=100000'],
  ['unxz', 'xz --check=crc32 --lzma2=dict=4096,lc=0,lp=4,pb=4'],
  ['unxz', 'xz -0 --check=none; head -c 8 /dev/zero'],
  ['unlzma', 'xz --format=lzma --lzma1=dict=4096,lc=4,pb=0'],
  ['bunzip2', 'bzip2 -9'],
  ['unlz4', 'lz4 -9 --no-frame-crc'],
  ['unlz4', 'lz4 -l'],
]) {
  const { isThere, pack } = tool(command);
  test.skipIf(!isThere)(`${step} reads ${command}`, async () => {
    const { bytes, notes } = await cook(step, pack(MIXED));
    expect(bytes.equals(MIXED)).toBe(true);
    expect(notes.filter(({ kind }) => kind !== 'info')).toEqual([]);
  });
}

test.skipIf(!hasTool('zstd'))('zstd keeps its window when it moves it', async () => {
  const data = Buffer.alloc(25e5, MIXED.subarray(0, 100_001));
  expect((await cook('unzstd', tool('zstd --zstd=wlog=17').pack(data))).bytes.equals(data)).toBe(true);
});

test.skipIf(!hasTool('xz'))('LZMA may have its size in the header', async () => {
  const packed = tool('xz -1 --format=lzma').pack(SHORT);
  packed.writeBigUInt64LE(BigInt(SHORT.length), 5);
  expect(await cook('unlzma', packed)).toMatchObject({ bytes: SHORT, notes: [] });
  packed.writeBigUInt64LE(BigInt(SHORT.length - 1), 5);
  await expect(cook('unlzma', packed)).rejects.toThrow('the size does not match');
});

test.each([
  ['unzstd', '28b52ffd 00 98 010000'],
  ['unzstd', '28b52ffd a0 00000020 010000'],
  ['unxz', 'fd377a585a00 0004 e6d6b446 0200210122000000 8240acdc'],
  ['unlzma', '5d 00000020 ffffffffffffffff 0000000000'],
  ['unlz4', '6d6f7a4c7a343000 00000020 00'],
  ['unsnappy', '8080808002 00'],
])('%s refuses a window of 512 MiB', (step, header) =>
  expect(cook(`from-hex | ${step}`, header)).rejects.toThrow(
    'a window of 512 MiB, over the limit of 256 MiB',
  ),
);

test('data that is refused is not called damaged', async () => {
  const { description, obstacle } = await unwrap(Buffer.from('28b52ffd0098010000', 'hex'));
  expect([description, obstacle!.recovery]).toEqual(['zstd that cannot be read here', null]);
});

test('a bomb of empty blocks meets the limit', () => {
  const blocks = Buffer.concat([
    Buffer.from('ff060000734e61507059', 'hex'),
    Buffer.alloc(20_000, 'fe000000', 'hex'),
  ]);
  return expect(cook('unsnappy', blocks, { maxDecompressed: 1000 })).rejects.toThrow('decompression limit');
});
