import { expect, test } from 'vitest';
import { mapPasses } from '@app/search/map';
import { histogramOf } from '@app/search/map/histogram';
import { noise } from '../../support/streams';
import { all, madeUpSource, sourceOf } from './support';

test('gives the classes and the entropy of each part', async () => {
  const [map] = await all(mapPasses(sourceOf(Buffer.alloc(4096), 'abc '.repeat(1024), noise(4096)), 3));
  expect(map!.exact).toBe(true);
  expect([...map!.shares.subarray(0, 10)]).toEqual([1, 0, 0, 0, 0, 0, 0, 0.25, 0.75, 0]);
  expect(map!.shares[14]).toBeCloseTo(0.5, 1);
  expect([...map!.entropy].map(Math.round)).toEqual([0, 2, 8]);
});

test('a terabyte is mapped from a megabyte, then sharpened within a bound', async () => {
  const source = madeUpSource(2 ** 40, (target, offset) => target.fill(offset < 2 ** 39 ? 0 : 0x41));
  const read = [];
  for await (const { shares, exact } of mapPasses(source, 1024)) {
    expect([shares[511 * 5], shares[512 * 5], exact]).toEqual([1, 0, false]);
    read.push(source.bytesRead / 2 ** 20);
  }
  expect(read).toEqual([1, 17, 145]);
});

test('the last pass sees a byte that samples miss', async () => {
  const maps = await all(mapPasses(sourceOf([0x80], Buffer.alloc(3_000_000)), 100));
  expect(maps.map(({ shares, exact }) => [shares[4]! > 0, exact])).toEqual([
    [false, false],
    [true, true],
  ]);
});

test('small data has a bucket a byte, and still shows its entropy', async () => {
  expect(await all(mapPasses(sourceOf(), 100))).toMatchObject([{ bucketCount: 0 }]);
  const [map] = await all(mapPasses(sourceOf('abcd'), 100));
  expect([...map!.entropy]).toEqual([2, 2, 2, 2]);
});

test('the histogram counts every byte', async () => {
  const { counts, entropy } = await histogramOf(sourceOf('aabc'.repeat(100_000), 'a'));
  expect([...counts.subarray(0x60, 0x65)]).toEqual([0, 200_001, 100_000, 100_000, 0]);
  expect(entropy).toBeCloseTo(1.5, 4);
  expect((await histogramOf(sourceOf())).entropy).toBe(0);
});
