import { expect, test } from 'vitest';
import { parseLength, parseOffset } from '@app/bytes/offset-input';
import { valuesAt } from '@app/bytes/values';

// Expected values are from Python's struct, datetime and uuid, and the examples in the DWARF standard.
test.each([
  ['bits', 'a5', '10100101', undefined],
  ['int8', 'ff', '-1', undefined],
  ['uint24', '010280', '8389121', '66176'],
  ['int24', '010280', '-8388095', '66176'],
  ['uint64', 'ffffffffffffff7f', '9223372036854775807', '18446744073709551487'],
  ['int64', 'ffffffffffffff7f', '9223372036854775807', '-129'],
  ['float16', '003c', '1', '0.0000035763'],
  ['float16', '0080', '-0', '0.0000076294'],
  ['float16', '7c7e', 'NaN', 'NaN'],
  ['float32', 'cdcccc3d', '0.1', '-429492130'],
  ['float64', '000000000000f03f', '1', '3.03865e-319'],
  ['ULEB128', 'b964', '12857', undefined],
  ['SLEB128', 'ff7e', '-129', undefined],
  ['ULEB128', '8080', null, undefined],
  ['Unix 32', 'ffffff7f', '2038-01-19 03:14:07', '1969-12-31 23:57:51'],
  ['Unix 64', '00ca9a3b00000000', '2001-09-09 01:46:40', null],
  ['FILETIME', '00803ed5deb19d01', '1970-01-01 00:00:00', '1715-05-23 23:02:10.410'],
  ['DOS date', '7dbf9fff', '2107-12-31 23:59:58', null],
  ['OLE date', '000000000000f4bf', '1899-12-29 06:00:00', '1899-12-30 00:00:00'],
  [
    'GUID',
    '33221100554477668899aabbccddeeff',
    '00112233-4455-6677-8899-AABBCCDDEEFF',
    '33221100-5544-7766-8899-AABBCCDDEEFF',
  ],
  ['uint32', '010203', null, null],
])('%s of %s', (label, bytes, little, big) => {
  const value = valuesAt(Buffer.from(bytes, 'hex')).find((found) => found.label === label);
  expect([value.little, value.big]).toEqual([little, big]);
});

test.each([
  ['1,024', 1024],
  ['0x400', 1024],
  ['$FF', 255],
  ['10h', 16],
  ['1a', 26],
  ['+16', 116],
  ['- 0x10', 84],
  ['end', 5000],
  ['END-4', 4996],
])('the offset %s', (typed, offset) => expect(parseOffset(typed, 100, 5000)).toBe(offset));

test.each([
  ['', 'Type a number'],
  ['1.5', 'Type a number'],
  ['end4', 'Type a number'],
  ['-101', 'before the start'],
  ['5001', 'past the end'],
])('the offset "%s" is refused', (typed, message) =>
  expect(() => parseOffset(typed, 100, 5000)).toThrow(message),
);

test('a length has no sign', () => {
  expect(parseLength('0x10')).toBe(16);
  expect(() => parseLength('-1')).toThrow('Type a length');
});
