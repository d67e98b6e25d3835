// `program FOLDER KIND FAULT FIRST`: saves FOLDER/N/file with a fault at its Nth write, for each N from FIRST until a
// save has fewer writes. Like the application, it begins by recovering what was interrupted before.
import { plan, type Fault } from './faults';
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { recoverSaves } from '@main/files/recover';
import { edit } from '../editing';
import { contentsOf, SAVES, type Kind } from './cases';

const [root, kind, fault, first] = process.argv.slice(2) as [string, Kind, Fault, string];
const folderOf = (at: number) => join(root, String(at));
const note = (at: number, name: string, value: unknown) =>
  writeFileSync(join(root, `${at}.${name}`), JSON.stringify(value));
const recover = (at: number) => note(at, 'recovered', recoverSaves(join(root, `${at}.journals`)));

async function main() {
  const { size, head, splices } = SAVES[kind];
  const { before, after } = contentsOf(kind);
  for (let at = Number(first); ; at++) {
    recover(at - 1);
    mkdirSync(folderOf(at));
    const path = join(folderOf(at), 'file');
    writeFileSync(path, head);
    truncateSync(path, size);
    const { editor, splice, save, read } = edit(path, join(root, `${at}.journals`));
    for (const [offset, removed, text] of splices) splice(offset, removed, text);
    Object.assign(plan, { fault, at, seen: 0 });
    const error = await save().then(() => null, String);
    plan.fault = null;
    const { isModified } = editor;
    const keepsEdits = (await read()).equals(after);
    editor.edits().goTo(0);
    note(at, 'ended', { error, isModified, keepsEdits, undoes: (await read()).equals(before) });
    editor.close();
    if (plan.seen >= at) continue;
    recover(at);
    return note(0, 'last', at);
  }
}

void main();
