import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { noise } from '../support/streams';
import { scratchFolder } from '../support/tools';
import { commandLine, launch } from '../support/window';
import { timeJumps, watchScrolling } from './in-window';
import { japanese, russian, textFixture } from './prose';
import { fixture, GB, MB, median, megabytesOf, noiseFixture, percentile, report } from './harness';

const sparse = fixture('sparse-100GB', (path) => {
  writeFileSync(path, noise(MB));
  truncateSync(path, 100 * GB);
});
const small = fixture('noise-1MB', (path) => writeFileSync(path, noise(MB)));

function emptyApplication() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "name": "empty", "version": "1.0.0", "main": "main.js" }');
  writeFileSync(join(folder, 'index.html'), '<p elementtiming="empty">empty</p>');
  writeFileSync(
    join(folder, 'main.js'),
    `const { app, BrowserWindow } = require('electron');
     app.whenReady().then(() => new BrowserWindow({ width: 1240, height: 800 }).loadFile(__dirname + '/index.html'));`,
  );
  return folder;
}

/** From the spawn to the browser's own time for the first paint of the timed element. Nothing attaches until then. */
async function timeLaunch(args: string[], userData: string) {
  const started = Date.now();
  const child = spawn(process.env.HEXPLAIN_ELECTRON!, ['--remote-debugging-port=0', ...args], {
    stdio: 'ignore',
  });
  await sleep(1800);
  const [port] = readFileSync(join(userData, 'DevToolsActivePort'), 'utf8').split('\n');
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
  const painted = await browser.contexts()[0]!.pages()[0]!.evaluate<number>(`new Promise((done) =>
    new PerformanceObserver((list) => done(performance.timeOrigin + list.getEntries()[0].renderTime))
      .observe({ type: 'element', buffered: true }))`);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const megabytes = megabytesOf(processInfo.map(({ id }) => id));
  child.kill();
  await once(child, 'exit');
  return { milliseconds: painted - started, megabytes };
}

async function benchLaunch() {
  const [userData, emptyData] = [scratchFolder(), scratchFolder()];
  const emptyArgs = commandLine([emptyApplication()], emptyData, 'electron').args;
  const rounds = [];
  for (let round = 0; round < 8; round++) {
    rounds.push({
      large: await timeLaunch(commandLine([sparse], userData).args, userData),
      empty: await timeLaunch(emptyArgs, emptyData),
    });
  }
  const [ours, empty] = (['large', 'empty'] as const).map((which) =>
    median(rounds.slice(1).map((round) => round[which].milliseconds)),
  );
  report(
    'launch to first bytes, 100 GB, time ratio',
    ours / empty,
    { atMost: 1.3 },
    `${ours.toFixed(0)} ms, empty window ${empty.toFixed(0)} ms`,
  );
  const large = median(rounds.map((round) => round.large.megabytes));
  const { megabytes } = await timeLaunch(commandLine([small], userData).args, userData);
  report(
    'memory for 100 GB over that for 1 MB, MB',
    large - megabytes,
    { atMost: 30 },
    `${large.toFixed(0)} MB, ${megabytes.toFixed(0)} MB`,
  );
}

async function benchMoving() {
  const app = await launch([noiseFixture(GB)]);
  await sleep(2500);
  const jumps = await timeJumps(app.page);
  report(
    'a jump anywhere, 95th percentile, ms',
    percentile(jumps, 0.95),
    { atMost: 50 },
    `median ${median(jumps).toFixed(0)} ms`,
  );
  const { blank, frames } = await watchScrolling(app.page);
  report('frames with a blank row while scrolling', blank, { atMost: 0 }, `of ${frames.length}`);
  await app.electron.close();
}

/** In an application that has opened nothing yet, from the request to open until the status bar names the encoding. */
async function benchVerdict() {
  for (const [label, path] of [
    ['UTF-8', textFixture('russian', russian, 'UTF-8')],
    ['Windows-1251', textFixture('russian', russian, 'CP1251')],
    ['Shift_JIS', textFixture('japanese', japanese, 'CP932')],
    ['Binary', sparse],
  ]) {
    const times = [];
    for (let round = 0; round < 3; round++) {
      const app = await launch();
      await sleep(1500);
      const shown = app.page.evaluate<number>(`new Promise((done) => new MutationObserver(() =>
        document.querySelector('footer')?.textContent.includes('${label}') && done(Date.now()),
      ).observe(document.body, { subtree: true, childList: true, characterData: true }))`);
      const opened = await app.electron.evaluate(
        ({ app }, path) => [Date.now(), app.emit('open-file', { preventDefault() {} }, path)][0],
        path,
      );
      times.push((await shown) - opened);
      await app.electron.close();
    }
    report(`first verdict, ${label}, ms`, median(times), { atMost: 300 });
  }
}

async function benchScrollingWhileBusy() {
  const jobs = {
    finding: (app) =>
      app
        .menu('find')
        .then(() => app.page.getByRole('textbox', { name: 'Find' }).pressSequentially('not here\n')),
    'listing strings': (app) => app.menu('strings'),
  };
  for (const [job, start] of Object.entries(jobs)) {
    const app = await launch([sparse]);
    await start(app);
    await app.button(`Cancel ${job}`).waitFor();
    const { blank, frames } = await watchScrolling(app.page);
    await app.button(`Cancel ${job}`).waitFor({ timeout: 1000 });
    report(
      `a frame while ${job}, 95th percentile, ms`,
      percentile(frames, 0.95),
      { atMost: 50 },
      `median ${median(frames).toFixed(0)} ms`,
    );
    report('frames with a blank row meanwhile', blank, { atMost: 0 }, `of ${frames.length}`);
    await app.electron.close();
  }
}

const BENCHES = {
  launch: benchLaunch,
  moving: benchMoving,
  verdict: benchVerdict,
  busy: benchScrollingWhileBusy,
};

// HEXPLAIN_BENCH=launch runs just that one.
for (const [name, bench] of Object.entries(BENCHES))
  if ((process.env.HEXPLAIN_BENCH ?? name) === name) await bench();
