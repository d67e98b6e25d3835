import { truncateSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { noise } from '../support/streams';
import { launch, type Hexplain } from '../support/window';
import { fixture, GB, MB, median, percentile, report } from './harness';

const EDITS = 100_000;
const KEYS = 200;

const sparse = fixture('sparse-100GB', (path) => {
  writeFileSync(path, noise(MB));
  truncateSync(path, 100 * GB);
});
const lines = fixture('lines-1MB', (path) =>
  writeFileSync(path, 'The quick brown fox jumps över the lazy dog.\n'.repeat(22_000)),
);

// What runs in the page is a string, because the TypeScript loader adds helpers to functions.

/** Scattered over the file, through the request that a key makes. The page takes them over when it is loaded again. */
async function addEdits({ page }: Hexplain) {
  await page.evaluate(`(async () => {
    const waiting = new Map();
    hexplain.listen(({ type, call, outcome }) => type === 'outcome' && waiting.get(call)?.(outcome));
    const ask = (call, name, params) => new Promise((done) => (waiting.set(call, done), hexplain.call(call, name, params)));
    const { id: document } = (await ask(0, 'session.start', {})).value.tabs[0].document;
    for (let edit = 1; edit <= ${EDITS};) {
      const outcomes = await Promise.all(Array.from({ length: 500 }, () => ask(edit, 'edit.splice', {
        document,
        offset: Math.floor(((edit * 0.381966011) % 1) * ${99 * GB}),
        remove: edit++ % 3,
        content: { kind: 'bytes', bytes: Uint8Array.of(edit) },
      })));
      const { failure } = outcomes.find(({ failure }) => failure) ?? {};
      if (failure) throw new Error(failure.message);
    }
  })()`);
  await page.reload();
  await page.getByRole('tab', { name: /unsaved/ }).waitFor();
}

/** Each time runs from the key until a frame has drawn other text in the view. Now and then typing rests, so a scan starts. */
async function benchKeys(name: string, { page }: Hexplain, view: string, keys: string) {
  await page.locator(view).focus();
  await page.evaluate(`window.times = []; window.timing?.abort(); addEventListener('keydown', async ({ timeStamp }) => {
    const view = document.querySelector('${view}');
    const before = view.textContent;
    await new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (view.textContent === before || view.querySelector('.pending')) return;
        observer.disconnect();
        done();
      });
      observer.observe(view, { subtree: true, characterData: true, childList: true });
    });
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    times.push(performance.now() - timeStamp);
  }, { capture: true, signal: (window.timing = new AbortController()).signal })`);
  for (let key = 1; key <= KEYS; key++) {
    await page.keyboard.press(keys[key % keys.length]!);
    await sleep(key % 25 === 0 ? 700 : 90);
    await page.waitForFunction((count) => window.times.length === count, key);
  }
  const times = await page.evaluate<number[]>('times');
  report(
    `keystroke, ${name}, p95 ms`,
    percentile(times, 0.95),
    { atMost: 50 },
    `median ${median(times).toFixed(0)} ms`,
  );
}

async function withWindow(file: string, work: (app: Hexplain) => Promise<void>) {
  const app = await launch([file]);
  await work(app);
  await app.electron.evaluate(({ app: application }) => setTimeout(() => application.exit()) && null);
}

await withWindow(sparse, async (app) => {
  await addEdits(app);
  await app.menu('insert-mode');
  await benchKeys('hex, 100 GB after 100,000 edits', app, '.grid', '123456789abcdef');
  await app.menu('view-text');
  await benchKeys('text, 100 GB after 100,000 edits', app, '.text-view', 'typing');
});
await withWindow(lines, async (app) => {
  await app.menu('view-text');
  await benchKeys('text, 1 MB of lines', app, '.text-view', 'typing');
});
