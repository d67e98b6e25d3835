import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valuesAt } from '@app/bytes/values';
import type { Step } from '@app/steps/catalogue';
import { stepsFor } from '../../../renderer/editing/edit-steps';
import { characterOf, digitOf } from '../../../renderer/editing/keys';
import { bytesOfValue } from '../../../renderer/editing/value-bytes';
import { withChange } from '../../../renderer/state/ranges';

const splices = fc.array(fc.tuple(fc.nat(12), fc.nat(4), fc.uint8Array({ maxLength: 4 })), { maxLength: 8 });

test('the steps for edits of a stage give what the edits give', () =>
  fc.assert(
    fc.property(splices, (edits) => {
      const original = Array.from({ length: 12 }, (_, index) => index);
      const expected = [...original];
      let recipe: Step[] = [];
      for (const [at, length, bytes] of edits) {
        const offset = Math.min(at, expected.length);
        const removed = expected.splice(offset, length, ...bytes).length;
        const { replaced, steps } = stepsFor(
          { offset, removed, digits: Buffer.from(bytes).toString('hex') },
          recipe,
        );
        recipe = [...recipe.slice(0, recipe.length - replaced), ...steps];
      }
      for (const { name, args } of recipe) {
        const bytes = Buffer.from(args.hex ?? '', 'hex');
        original.splice(
          Number(args.offset),
          name === 'put' ? bytes.length : Number(args.length ?? 0),
          ...bytes,
        );
      }
      expect(original).toEqual(expected);
    }),
  ));

test('the changed ranges hold the bytes that were written, and no others', () =>
  fc.assert(
    fc.property(splices, (edits) => {
      const isNew = Array<boolean>(12).fill(false);
      let changes = [];
      for (const [at, length, { length: inserted }] of edits) {
        const offset = Math.min(at, isNew.length);
        const removed = isNew.splice(offset, length, ...Array(inserted).fill(true)).length;
        changes = withChange(changes, { offset, removed, inserted });
      }
      expect(
        isNew.map((_, at) => changes.some(({ offset, length }) => at >= offset && at < offset + length)),
      ).toEqual(isNew);
    }),
  ));

const written = (label: string, text: string, littleEndian = true, old = new Uint8Array(16)) =>
  Buffer.from(bytesOfValue(label, text, littleEndian, old).bytes).toString('hex');

// From Python's struct and uuid modules, and the examples of the DWARF standard.
test.each([
  ['int24', '-2', 'feffff'],
  ['float16', '0.1', '662e'],
  ['float16', '-65504', 'fffb'],
  ['float16', '6e-8', '0100'],
  ['float32', '3.14', 'c3f54840'],
  ['ULEB128', '12857', 'b964'],
  ['SLEB128', '-129', 'ff7e'],
  ['Unix 32', '2001-09-09 01:46:40', '00ca9a3b'],
  ['FILETIME', '1970-01-01', '00803ed5deb19d01'],
  ['DOS date', '1980-01-01 00:00:02', '01002100'],
  ['OLE date', '1899-12-29 06:00', '000000000000f4bf'],
  ['GUID', '{00112233-4455-6677-8899-aabbccddeeff}', '33221100554477668899aabbccddeeff'],
])('%s %s is written as %s', (label, text, expected) => expect(written(label, text)).toBe(expected));

test.each([
  ['float16', '65520', 'does not fit'],
  ['float16', '1e-9', 'does not fit'],
  ['Unix 32', '2040-01-01', 'January 2038'],
  ['Unix 64', '2023-02-30', 'Give a date'],
  ['DOS date', '2000-01-01 00:00:01', 'even seconds'],
  ['FILETIME', '1600-01-01', 'from 1601'],
  ['bits', '2', 'binary digits'],
])('%s refuses %s', (label, text, message) => expect(() => written(label, text)).toThrow(message));

test('a shorter LEB128 keeps the length of the one that it replaces', () =>
  expect(written('ULEB128', '1', true, Uint8Array.of(0xff, 0xff, 0x01, 0x55))).toBe('818000'));

test('every value that the inspector shows can be written, and reads back the same', () =>
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 16, maxLength: 16 }), fc.boolean(), (old, isLittle) => {
      for (const [index, value] of valuesAt(old).entries()) {
        const order = isLittle || value.big === undefined ? 'little' : 'big';
        const text = value[order];
        // Ten bytes of LEB128 can say more than 64 bits.
        if (!text || (value.label.endsWith('LEB128') && text.length > 18)) continue;
        expect(valuesAt(bytesOfValue(value.label, text, order === 'little', old).bytes)[index][order]).toBe(
          text,
        );
      }
    }),
  ));

const press = (key: string, code: string, more = {}) => ({
  key,
  code,
  getModifierState: () => false,
  ...more,
});

test('hex digits are typed on Cyrillic and French layouts, and shortcuts type nothing', () => {
  expect([press('ф', 'KeyA'), press('é', 'Digit2'), press('a', 'KeyQ')].map(digitOf)).toEqual([10, 2, 10]);
  expect([press('q', 'KeyA'), press('!', 'Digit1', { shiftKey: true })].map(digitOf)).toEqual([null, null]);
  expect(characterOf(press('a', 'KeyA', { ctrlKey: true }), false)).toBeNull();
});
