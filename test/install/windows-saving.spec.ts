import { test } from '@playwright/test';
import { commandNode } from '../../build/runtime/node';
import { buildSavingProgram, checkInterruptedSaves, INTERRUPTIONS } from '../support/interrupted-saves';
import { obtainWine, startWine, windowsPath } from './wine';

let wine: ReturnType<typeof startWine>;
let command: string[];

test.beforeAll(async () => {
  test.setTimeout(900_000);
  test.skip(!obtainWine(), 'needs Wine, NSIS and tmux');
  command = [await commandNode('win32-x64'), windowsPath(await buildSavingProgram())];
  wine = startWine();
});
test.afterAll(() => wine?.stop());

for (const [kind, fault] of INTERRUPTIONS) {
  test(`a save ${kind} survives a ${fault} at every write`, () => {
    test.setTimeout(300_000);
    checkInterruptedSaves(
      kind,
      fault,
      (folder, args) => wine.run([...command, windowsPath(folder), ...args]).stderr,
    );
  });
}
