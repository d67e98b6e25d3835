import { setTimeout as sleep } from 'node:timers/promises';
import { launch, type Hexplain } from '../support/window';
import { GB, MB, median, megabytesOf, percentile, printRow, repeatedFixture, report } from './harness';
import { timeJumps, watchScrolling } from './in-window';

const FIRST_CELL = '[role=gridcell]';
const NAMES = ['José Muñoz', 'Zoë Müller', 'Ada Lovelace', 'Søren Åberg', 'François Lefèvre'];
const NOTES = ['', 'paid in full', '"called twice, no answer"', '"Flat 2\n14 High Street"'];

const rowOf = (id: number) =>
  `${id},${NAMES[id % 5]},user${id}@example.org,2026-01-${10 + (id % 19)},${((id * 7919) % 100_000) / 100},${NOTES[id % 4]}\n`;
const block = Buffer.from(
  `id,name,mail,date,amount,note\n${Array.from({ length: 100_000 }, (_, id) => rowOf(id)).join('')}`,
);

async function open(size: number) {
  const app = await launch([repeatedFixture(`table-${size}.csv`, block, size)]);
  await app.status.getByText('CSV text').waitFor();
  const started = performance.now();
  await app.menu('view-preview');
  // A locator would look only twice a second.
  await app.page.waitForFunction(() => document.querySelector('[role=gridcell].cell'));
  return { app, started };
}

const counted = (app: Hexplain) => app.page.getByText(/\d rows, 6 columns/).waitFor({ timeout: 600_000 });

async function settledMegabytes(app: Hexplain) {
  await app
    .button(/^Cancel/)
    .first()
    .waitFor({ state: 'hidden', timeout: 600_000 });
  await sleep(2000);
  return megabytesOf(await app.electron.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid)));
}

async function benchMoving(app: Hexplain, when: string, atMost: number) {
  const jumps = await timeJumps(app.page, FIRST_CELL);
  report(
    `a jump ${when}, 95th percentile, ms`,
    percentile(jumps, 0.95),
    { atMost },
    `median ${median(jumps).toFixed(0)} ms`,
  );
  const { still, frames } = await watchScrolling(app.page, FIRST_CELL);
  const detail = `median ${median(frames).toFixed(0)} ms`;
  report(`a frame of scrolling ${when}, 95th percentile, ms`, percentile(frames, 0.95), { atMost }, detail);
  report('frames in which the table stood still', still, { atMost: 10 }, `of ${frames.length}`);
}

const { app, started } = await open(GB);
report('first rows of a 1 GB table, ms', performance.now() - started, { atMost: 500 });
await benchMoving(app, 'while rows are counted', 100);
await counted(app);
report('counting the rows meanwhile, s', (performance.now() - started) / 1000, { atMost: 60 });
await settledMegabytes(app);
await benchMoving(app, 'in the counted table', 50);
const large = await settledMegabytes(app);
await app.menu('view-bytes');
await app.grid.waitFor();
const peer = await timeJumps(app.page);
const peerDetail = `median ${median(peer).toFixed(0)} ms`;
printRow('', 'a jump in its Bytes view, 95th percentile, ms', percentile(peer, 0.95), '', peerDetail);
await app.electron.close();

const { app: other } = await open(20 * MB);
await counted(other);
await timeJumps(other.page, FIRST_CELL);
await watchScrolling(other.page, FIRST_CELL);
const small = await settledMegabytes(other);
report(
  'memory for 1 GB over that for 20 MB, MB',
  large - small,
  { atMost: 100 },
  `${large.toFixed(0)} MB, ${small.toFixed(0)} MB`,
);
await other.electron.close();
