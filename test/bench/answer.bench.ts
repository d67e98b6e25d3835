import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { launch } from '../support/window';
import { median, report } from './harness';

const garbled = (text: string) => new TextDecoder('windows-1252').decode(Buffer.from(text));
const base64 = (data: string | Uint8Array) => Buffer.from(data).toString('base64');

/** None of them is among the texts that the application rehearses with. */
const PASTES = [
  base64(gzipSync('{"order":1042,"customer":{"name":"Renée Müller","city":"Nîmes"},"paid":true}')),
  garbled('Die Bestellung für Jürgen wurde gestern übergeben.'),
  garbled('nr,nome,cidade\n1,João,Brasília\n2,Conceição,Maceió\n3,Antônio,Goiânia\n'),
  '0x4F0072006400650072002000310030003400320020006900730020006C00610074006500',
  '=?UTF-8?B?UsOpdW5pb24gZGUgbHVuZGkgw6AgOSBo?=',
  'Çäðàâñòâóéòå, âàø ïëàò¸æ ïðèíÿò.',
  base64(garbled('El niño pequeño llegó tarde a la estación.')),
];

/** From the key press to the browser's own time for the paint of the result. */
async function timePaste(app, text: string) {
  spawnSync('xclip', ['-selection', 'clipboard'], { input: text, stdio: ['pipe', 'ignore', 'ignore'] });
  await sleep(500);
  await app.page.evaluate(`void (window.timed = new Promise((done) => {
    let pressed;
    addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), true);
    new PerformanceObserver((list) => {
      const result = list.getEntries().find(({ identifier }) => identifier === 'Result');
      if (result) done(result.renderTime - pressed);
    }).observe({ type: 'element' });
  }))`);
  await app.press('Ctrl+v');
  return app.page.evaluate('timed');
}

// A new application for each text, so that each is a first paste once.
const [firsts, laters] = [[], []];
for (const [index, first] of PASTES.entries()) {
  const app = await launch();
  await sleep(1500);
  firsts.push(await timePaste(app, first));
  laters.push(await timePaste(app, PASTES[(index + 1) % PASTES.length]));
  await app.electron.close();
}
const listed = (times: number[]) => times.map(Math.round).join(', ');
report('paste to a painted Answer, all pastes, ms', median([...firsts, ...laters]), { atMost: 150 });
report('the first paste alone, ms', median(firsts), { atMost: 150 }, listed(firsts));
report('the second paste alone, ms', median(laters), { atMost: 150 }, listed(laters));
