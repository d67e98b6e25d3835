import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch, type Hexplain } from '../support/window';
import { MB, median, noiseFixture, report } from './harness';

const ROUNDS = 5;
const file = noiseFixture(100 * MB);

/** From the key press to the message. */
async function copyLiteral(app: Hexplain) {
  const started = performance.now();
  await app.press('Ctrl+Shift+c');
  await app.page.waitForFunction(() => document.querySelector('[role=log]')!.textContent.includes('Copied'));
  return performance.now() - started;
}

/** Makes the same literal beforehand, and keeps nothing else. */
async function prepareBareWrite(app: Hexplain) {
  await app.electron.evaluate((_, path) => {
    const digits = process.getBuiltinModule('fs').readFileSync(path, 'hex').toUpperCase();
    Object.assign(globalThis, { literal: Buffer.from(`0x${digits}`, 'latin1').toString('latin1') });
  }, file);
  await app.electron.evaluate(() => {
    process.getBuiltinModule('v8').setFlagsFromString('--expose-gc');
    process.getBuiltinModule('vm').runInNewContext('gc')();
  });
}

const writeBare = (app: Hexplain) =>
  app.electron.evaluate(async ({ clipboard }) => {
    const started = performance.now();
    await clipboard.writeText((globalThis as unknown as { literal: string }).literal);
    return performance.now() - started;
  });

/** Opening a file starts jobs of its own. */
async function untilIdle(proc: string) {
  const ticksUsed = () => {
    const [user, system] = readFileSync(`${proc}/stat`, 'utf8').split(') ')[1]!.split(' ').slice(11);
    return Number(user) + Number(system);
  };
  for (let before = -Infinity; ticksUsed() - before > 1; await sleep(2000)) before = ticksUsed();
}

/** Each copy has an application of its own, so that none inherits another's garbage. The peak is the main process's. */
async function measureCopy(copy: typeof copyLiteral, prepare?: typeof prepareBareWrite) {
  const app = await launch([file]);
  await app.grid.waitFor();
  await prepare?.(app);
  const proc = `/proc/${await app.electron.evaluate(() => process.pid)}`;
  await untilIdle(proc);
  // Resets the peak.
  writeFileSync(`${proc}/clear_refs`, '5');
  const milliseconds = await copy(app);
  const kilobytes = Number(/^VmHWM:\s+(\d+)/m.exec(readFileSync(`${proc}/status`, 'utf8'))![1]);
  await app.electron.evaluate(({ clipboard }) => clipboard.clear());
  await app.electron.close();
  return { milliseconds, megabytes: (kilobytes * 1024) / MB };
}

const ours: Awaited<ReturnType<typeof measureCopy>>[] = [];
const bare: typeof ours = [];
for (let round = 0; round < ROUNDS; round++) {
  ours.push(await measureCopy(copyLiteral));
  bare.push(await measureCopy(writeBare, prepareBareWrite));
}
for (const [figure, name, unit] of [
  ['milliseconds', 'time', 'ms'],
  ['megabytes', 'peak memory', 'MB'],
] as const) {
  const ourMedian = median(ours.map((round) => round[figure]));
  const bareMedian = median(bare.map((round) => round[figure]));
  report(
    `100 MB to the clipboard, ${name} ratio`,
    ourMedian / bareMedian,
    { atMost: 1.15 },
    `${ourMedian.toFixed(0)} ${unit}, writeText ${bareMedian.toFixed(0)} ${unit}`,
  );
}
