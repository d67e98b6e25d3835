import { readFileSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesIn, joined } from '@app/bytes/edits/changes';
import { History } from '@app/bytes/edits/history';
import { snapshotSource } from '@app/bytes/edits/snapshot';
import { memorySource, readBytes } from '@app/bytes/source';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import { editRecipe } from '@app/steps/bytes/edit-recipe';
import { formatRecipe } from '@app/steps/recipe';
import { edit } from '../../support/editing';
import { cook } from '../../support/recipes';
import { noise } from '../../support/streams';
import { scratchFile, scratchFolder } from '../../support/tools';

const place = fc.nat(999).map((share) => share / 999);
const bytes = fc.uint8Array({ minLength: 1, maxLength: 9 });
const action = fc.oneof(
  fc.record({ do: fc.constantFrom('put', 'insert', 'delete', 'fill', 'type', 'several'), place, bytes }),
  fc.record({ do: fc.constantFrom('undo', 'undo', 'redo', 'jump', 'save', 'save', 'save as'), place, bytes }),
);

const spliced = (whole, offset, removed, added) =>
  Buffer.concat([whole.subarray(0, offset), added, whole.subarray(offset + removed)]);

/** Does the same to a file and to plain arrays, one for each undo step. Gives how many saves were in place. */
async function play(original, actions, keepsSize = false) {
  let path = scratchFile('file', original);
  const { editor, splice, save, read, source } = edit(path, scratchFolder());
  const history = editor.edits();
  let [states, at, saved, wasTyping, patched] = [[original], 0, original, false, 0];
  const readers = [];
  for (const { do: verb, place, bytes } of actions) {
    const before = states[at];
    const offset = Math.floor(place * before.length);
    const length = Math.min(bytes.length, before.length - offset);
    let [after, span] = [null, null];
    const change = (removed, added, run) => {
      span = splice(offset, removed, added, run);
      after = spliced(before, offset, removed, added);
    };
    if (verb === 'put') change(length, bytes.subarray(0, keepsSize ? length : Infinity));
    else if (verb === 'type' && !keepsSize) change(0, bytes, 1);
    else if (verb === 'insert' && !keepsSize) change(0, bytes);
    else if (verb === 'delete' && !keepsSize) change(length, new Uint8Array());
    else if (verb === 'fill') {
      const size = keepsSize ? length : bytes[0];
      span = history.edit([offset, length, size], () => history.addStore({ pattern: bytes }, size));
      after = spliced(before, offset, length, Buffer.alloc(size, bytes));
    } else if (verb === 'several' && offset + 40 < before.length) {
      // What lies between the two is moved, and the size stays.
      const splices = [offset, 0, bytes.length, offset + 20, bytes.length, 0];
      span = history.edit(splices, ({ inserted }) => history.addBytes(bytes.subarray(0, inserted)));
      after = spliced(spliced(before, offset + 20, bytes.length, Buffer.of()), offset, 0, bytes);
    } else if (verb.startsWith('save')) {
      const { ino } = statSync(path);
      if (verb === 'save as') path += '+';
      await save(verb === 'save' ? null : path);
      patched += Number(verb === 'save' && statSync(path).ino === ino);
      saved = before;
      expect(editor.info.path).toBe(path);
    } else {
      const wanted = { undo: at - 1, redo: at + 1 }[verb] ?? Math.floor(place * states.length);
      span = history.goTo((at = Math.max(0, Math.min(states.length - 1, wanted))));
    }
    const isTyping = verb === 'type' && after !== null;
    if (after) states = [...states.slice(0, isTyping && wasTyping ? at : ++at), after];
    wasTyping = isTyping;

    const now = states[at];
    expect((await read()).equals(now)).toBe(true);
    expect(readFileSync(path).equals(saved)).toBe(true);
    expect(editor.state).toMatchObject({ position: at, steps: states.length - 1, isModified: now !== saved });
    if (span) {
      const put = now.subarray(span.offset, span.offset + span.inserted);
      expect(spliced(before, span.offset, span.removed, put).equals(now)).toBe(true);
    }
    readers.push([source(), now]);
  }
  const recipe = await editRecipe(
    history,
    (tree) => snapshotSource(history.snapshot(tree), () => memorySource(saved)),
    0,
  ).catch((error) => void expect(error.message).toContain('do not fit in a command'));
  if (recipe && !keepsSize) {
    const replayed =
      recipe.length > 0 ? (await cook(formatRecipe(recipe), saved, { sizes: [7] })).bytes : saved;
    expect(replayed.equals(states[at])).toBe(true);
  }
  // A job that began at any time still reads what it began on.
  for (const [reader, expected] of readers) expect((await read(reader)).equals(expected)).toBe(true);
  editor.close();
  return patched;
}

test('any edits, undo, redo and saves match a plain array, and replay as a recipe', async () => {
  const content = fc.uint8Array({ maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes));
  await fc.assert(
    fc.asyncProperty(content, fc.array(action, { maxLength: 40, size: 'max' }), async (original, actions) => {
      await play(original, actions);
    }),
  );
});

test('so they do in a file that is large enough to be patched in place', async () => {
  const original = Buffer.from(noise(MAX_BYTES_IN_MEMORY + 1000));
  const runs = Number(process.env.HEXPLAIN_RUNS ?? 60) / 15;
  let patched = 0;
  for (const [index, actions] of fc
    .sample(fc.array(action, { minLength: 14, maxLength: 14 }), runs)
    .entries())
    patched += await play(original, actions, index % 4 !== 3);
  expect(patched).toBeGreaterThan(0);
});

const historyOf = (text, marks = []) => new History(Buffer.from(text), text.length, marks);
const change = (history, offset, removed, text) =>
  history.edit([offset, removed, text.length], () => history.addBytes(Buffer.from(text)));
const marked = (history, from = 0, to = history.size) =>
  [...joined(changesIn(history.comparison(), from, to))].map(({ offset, length }) => [offset, length]);

test('a tree stays balanced, whatever the order of the edits', async () => {
  for (const next of [() => 0, (size) => size, (size) => size >> 1, (size) => (size * 7919) % 997]) {
    const history = historyOf('-'.repeat(1000));
    for (let count = 0; count < 5000; count++) change(history, next(history.size), 0, 'x');
    // An AVL tree of n leaves is at most 1.44 log2(n) + 2 high.
    expect(history.forest.heightOf(history.current.tree)).toBeLessThan(1.44 * Math.log2(6000) + 2);
    const text = Buffer.from(await readBytes(snapshotSource(history.snapshot(), null), 0, 6000)).toString();
    expect(text.replaceAll('-', '')).toBe('x'.repeat(5000));
  }
});

test('an edit that outgrows 32-bit offsets leaves the earlier versions readable', async () => {
  const history = new History(Buffer.from('abcdef'), 6, []);
  const read = async (snapshot, offset) =>
    Buffer.from(await readBytes(snapshotSource(snapshot), offset, 4)).toString();
  history.edit([1, 1, 1], () => history.addBytes(Buffer.from('B')));
  const sent = structuredClone(history.snapshot());
  history.edit([3, 0, 2 ** 40], () => history.addStore({ pattern: Buffer.from('xy') }, 2 ** 40));
  expect(await read(history.snapshot(), 2 ** 40 + 1)).toBe('xyde');
  expect(await read(sent, 0)).toBe('aBcd');
  history.goTo(1);
  expect(await read(history.snapshot(), 0)).toBe('aBcd');
});

test('changes are those from the saved bytes, on either side of a save', () => {
  const history = historyOf('0123456789');
  change(history, 0, 1, '');
  change(history, 2, 1, 'a');
  change(history, 3, 0, 'b');
  change(history, 6, 1, '');
  change(history, 8, 1, '');
  expect(marked(history)).toEqual([
    [0, 0],
    [2, 2],
    [6, 0],
    [8, 0],
  ]);
  expect(marked(history, 5, 7)).toEqual([[6, 0]]);
  history.markSaved(Buffer.from('12ab4578'), () => Buffer.from('0123456789'));
  expect(marked(history)).toEqual([]);
  history.goTo(3);
  expect(marked(history)).toEqual([
    [6, 1],
    [9, 1],
  ]);
});

test.each([
  ['an insertion before', 0, 0, 'ab', [6, 3]],
  ['an insertion at its start', 4, 0, 'ab', [6, 3]],
  ['an insertion inside', 5, 0, 'ab', [4, 5]],
  ['an insertion at its end', 7, 0, 'ab', [4, 3]],
  ['overwriting', 3, 6, 'abcdef', [4, 3]],
  ['a longer replacement', 4, 3, 'abcde', [4, 5]],
  ['a deletion of its start', 2, 3, '', [2, 2]],
  ['a deletion of its end', 6, 3, '', [4, 2]],
  ['a deletion around it', 2, 7, '', [2, 0]],
])('a bookmark follows %s, and comes back with undo', (_, offset, removed, text, [start, length]) => {
  const mark = { offset: 4, length: 3, label: 'here' };
  const history = historyOf('0123456789', [mark]);
  change(history, offset, removed, text);
  for (let round = 0; round < 2; round++) {
    expect(history.marks).toEqual([{ offset: start, length, label: 'here' }]);
    history.goTo(0);
    expect(history.marks).toEqual([mark]);
    history.goTo(1);
  }
});

test('a recipe keeps Replace All as one step, and says when it cannot be a command', async () => {
  const history = historyOf('a-a-a');
  const recipe = async (after = 0) =>
    formatRecipe(await editRecipe(history, (tree) => snapshotSource(history.snapshot(tree), null), after));
  change(history, 0, 1, 'b');
  history.edit([2, 1, 2, 4, 1, 2], () => history.addBytes(Buffer.from('cc')));
  history.current.replaced = { from: '61', to: '6363' };
  change(history, 1, 2, '');
  expect(await recipe()).toBe('put 0 62 | replace-bytes 61 6363 | delete 1 2');
  await expect(recipe(62)).rejects.toThrow('at most 64 steps');
  change(history, 0, 0, 'x'.repeat(4000));
  await expect(recipe()).rejects.toThrow('at most 3,000 new bytes');
});

test.each([
  ['put 1 5859', 'aXYd'],
  ['put 2 5859', 'abXY'],
  ['insert 0 58', 'Xabcd'],
  ['insert 4 0x58', 'abcdX'],
  ['delete 1 2', 'ad'],
  ['delete 0 4 | insert 0 58', 'X'],
  ['replace-bytes 6263 ""', 'ad'],
])('%s', async (recipe, expected) => {
  for (const sizes of [[1], [2], [9]]) expect((await cook(recipe, 'abcd', { sizes })).text).toBe(expected);
});

test.each([
  ['put 3 5859', 'runs past the end'],
  ['insert 5 58', 'offset 5 (0x5) is past the end'],
  ['delete 2 3', 'runs past the end'],
  ['put 0 5', 'is not hex bytes'],
])('%s is refused', (recipe, message) => expect(cook(recipe, 'abcd')).rejects.toThrow(message));
