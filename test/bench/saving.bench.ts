import { copyFileSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { run, scratchFile, scratchFolder } from '../support/tools';
import { launch, type Hexplain } from '../support/window';
import { GB, MB, measure, median, noiseFixture, repeatedFixture, report } from './harness';

const ROUNDS = 5;
/** The scan that follows an edit would take a core from the peer. */
const RESCAN_MS = 2000;

async function opened(path: string) {
  const app = await launch([path]);
  await app.page
    .getByRole('region', { name: 'Answer' })
    .getByText(/Nothing was found wrong|The bytes look random/)
    .waitFor({ timeout: 120_000 });
  return app;
}

/** From Ctrl+S until the tab no longer says that it is unsaved. */
async function timeSave({ page, press }: Hexplain) {
  await page.getByRole('tab', { name: /unsaved/ }).waitFor();
  await page.evaluate(`void (window.saved = new Promise((done) => {
    let pressed;
    addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), true);
    new MutationObserver(() => document.querySelector('[role=tab] .unsaved') || done(performance.now() - pressed))
      .observe(document.body, { subtree: true, childList: true });
  }))`);
  await press('Ctrl+s');
  return (await page.evaluate<number>('saved')) / 1000;
}

async function benchInsertion() {
  const folder = scratchFolder();
  const [path, copy] = [join(folder, 'edited'), join(folder, 'copy')];
  copyFileSync(noiseFixture(GB), path);
  const app = await opened(path);
  await app.menu('insert-mode');
  const [ours, peer] = [[], []];
  function timeCopy() {
    const { seconds } = measure(['sh', '-c', 'cp --reflink=never "$0" "$1" && sync "$1"', path, copy]);
    rmSync(copy);
    run('sync', []);
    return seconds;
  }
  for (let round = 0; round < ROUNDS; round++) {
    await app.grid.focus();
    await app.press('Ctrl+Home', '4', '1');
    await sleep(RESCAN_MS);
    // A virtual machine is slow to hand out memory that has lain free, so both begin just after a copy was removed.
    timeCopy();
    peer.push(timeCopy());
    ours.push(await timeSave(app));
  }
  await app.electron.close();
  if (statSync(path).size !== GB + ROUNDS) throw new Error('The insertions were not saved.');
  rmSync(path);
  const detail = `${median(ours).toFixed(2)} s, cp and sync ${median(peer).toFixed(2)} s`;
  report(
    'saving an insertion at the start of 1 GB, time ratio',
    median(ours) / median(peer),
    { atMost: 1.5 },
    detail,
  );
}

async function benchPatch() {
  const path = scratchFile('sparse', 'head');
  truncateSync(path, 100 * GB);
  const app = await launch([path]);
  await app.grid.focus();
  await app.press('4', '1', 'Ctrl+End', '4', '2');
  report('saving two bytes in 100 GB, ms', 1000 * (await timeSave(app)), { atMost: 500 });
  await app.electron.close();
  rmSync(path);
}

/** The main process holds the edits, and its workers find the matches. */
async function benchReplaceAll() {
  const line = `${'The parcel left the depot at noon. '.repeat(28)}Signed by: NOBODY. \n`;
  const app = await opened(repeatedFixture('million-matches', Buffer.from(line.repeat(1000)), GB));
  const status = `/proc/${await app.electron.evaluate(() => process.pid)}/status`;
  const peak = () => (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))![1]) * 1024) / MB;
  const before = peak();
  await app.menu('replace');
  await app.page.getByRole('textbox', { name: 'Find', exact: true }).fill('NOBODY');
  await app.page.getByLabel('Replace with').fill('somebody');
  const start = performance.now();
  await app.button('Replace all').click();
  await app.messages.getByText('Replaced 1,000,000 matches').waitFor({ timeout: 120_000 });
  const detail = `${((performance.now() - start) / 1000).toFixed(1)} s; ${before.toFixed(0)} MB before`;
  report('Replace All of a million in 1 GB, main process, peak MB', peak(), { atMost: 300 }, detail);
  await app.electron.evaluate(({ app: application }) => setTimeout(() => application.exit()) && null);
}

await benchInsertion();
await benchPatch();
await benchReplaceAll();
