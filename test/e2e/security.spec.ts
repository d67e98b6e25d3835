import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFile, scratchFolder } from '../support/tools';
import { expect, expectClipboard, finding, test, textView } from './fixtures';

test('the page is sandboxed, isolated and has only the bridge', async ({ start }) => {
  const app = await start();
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    nodeIntegrationInSubFrames: false,
    webSecurity: true,
    allowRunningInsecureContent: false,
    experimentalFeatures: false,
    enableBlinkFeatures: '',
    webviewTag: false,
  });
  expect(
    await app.page.evaluate('[typeof require, typeof process, location.protocol, Object.keys(hexplain)]'),
  ).toEqual(['undefined', 'undefined', 'hexplain:', ['platform', 'call', 'cancel', 'openDropped', 'listen']]);
});

test('the page cannot reach a file that the user did not open', async ({ start }) => {
  const secret = scratchFile('secret', 'top secret');
  const app = await start([scratchFile('opened', 'abc')]);
  let lastCall = 0;
  const call = (name, params) =>
    app.page.evaluate(
      ([call, name, params]) =>
        new Promise((done) => {
          window.hexplain.listen((event) => event.call === call && done(event.outcome));
          window.hexplain.call(call, name, params);
        }),
      [++lastCall, name, params],
    );
  expect(await call('document.read', { document: 1, offset: 0, length: 9 })).toHaveProperty('value');
  for (const [name, params] of [
    ['document.read', { document: 2, offset: 0, length: 9 }],
    ['document.read', { document: 1, offset: -1, length: 9 }],
    ['document.read', { document: 1, offset: 0, length: 2 ** 40 }],
    ['document.choose', { path: secret }],
    ['export.preview', { source: { document: 1, storage: { fd: 0 } }, format: 'hex' }],
    ['export.preview', { source: { document: 1, range: { offset: 2, length: 2 } }, format: 'hex' }],
    ['constructor', {}],
  ]) {
    expect(await call(name, params), JSON.stringify(params)).toHaveProperty('failure');
  }

  await app.page.evaluate(
    (path) => window.hexplain.openDropped([Object.assign(new File([], path), { path })]),
    secret,
  );
  expect(await call('session.start', {})).toMatchObject({
    value: { tabs: [{ document: { name: 'opened' } }] },
  });

  const served = (path) =>
    app.electron.evaluate(
      ({ net }, url) => net.fetch(url).then(({ status }) => status),
      `hexplain://app/${path}`,
    );
  expect(await served('')).toBe(200);
  for (const path of [
    '../main/index.cjs',
    'assets/..%2F..%2Fmain%2Findex.cjs',
    'assets/..\\..\\preload\\index.cjs',
    secret,
  ]) {
    expect(await served(path), path).toBe(404);
  }
});

test('another page is not obeyed', async ({ start }) => {
  const app = await start([scratchFile('opened', 'abc')]);
  await app.electron.evaluate(async ({ app, BrowserWindow, ipcMain }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${app.getAppPath()}/out/preload/index.cjs`, partition: 'other' },
    });
    await other.loadURL('data:text/html,other');
    const contents = other.webContents;
    const heard = new Promise((done) =>
      ipcMain.on('call', (event) => event.sender === contents && done(null)),
    );
    await other.webContents.executeJavaScript(`hexplain.call(1, 'document.close', { document: 1 })`);
    await heard;
    other.destroy();
  });
  await app.menu('copy-as:hex');
  await expectClipboard(app, '616263');
});

test('there is no navigation, new window, permission, injected script or request', async ({ start }) => {
  const requests: string[] = [];
  const server = createServer((request, response) =>
    response.end(String(requests.push(request.url!))),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const app = await start();

  const outcomes = await app.page.evaluate(
    async ([url, file]) => {
      const attempts = {
        fetch: () => fetch(url),
        file: () => fetch(file),
        image: () => Object.assign(new Image(), { src: url }).decode(),
        html: async () => (document.body.innerHTML = '<b>x</b>'),
        script: async () => (document.createElement('script').text = '1'),
        clipboard: () => navigator.clipboard.readText(),
        camera: () => navigator.mediaDevices.getUserMedia({ video: true }),
      };
      const allowed = [];
      for (const [name, attempt] of Object.entries(attempts))
        await attempt().then(
          () => allowed.push(name),
          () => {},
        );
      return { allowed, opened: window.open(url), notifications: await Notification.requestPermission() };
    },
    [url, pathToFileURL(scratchFile('a', 'x')).href],
  );
  expect(outcomes).toEqual({ allowed: [], opened: null, notifications: 'denied' });

  const behindThePolicy = await app.electron.evaluate(async ({ BrowserWindow, net, session }, url) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    const navigation = new Promise((done) =>
      contents.once('will-frame-navigate', (event) => done(event.defaultPrevented)),
    );
    void contents.executeJavaScript(`location.href = '${url}'`);
    return {
      navigationStopped: await navigation,
      fetched: await net.fetch(url).then(
        () => true,
        () => false,
      ),
      windows: BrowserWindow.getAllWindows().length,
      spelling: session.defaultSession.isSpellCheckerEnabled(),
    };
  }, url);
  expect(behindThePolicy).toEqual({ navigationStopped: true, fetched: false, windows: 1, spelling: false });
  expect(requests).toEqual([]);
  server.close();
  expect(app.errors.splice(0).join()).toContain('Content Security Policy');
});

test('ordinary use, typing included, makes no network request', async ({ start }) => {
  const log = join(scratchFolder(), 'net.json');
  const app = await start([`--log-net-log=${log}`]);
  await app.menu('new-value');
  await app.dialog.getByLabel('Value').pressSequentially('mispeled CrÃ¨me ');
  await app.button('Open').click();
  await expect(finding(app, 'was read as')).toBeVisible();
  await app.electron.close();
  const written = readFileSync(log, 'utf8');
  expect(written).toContain('"events"');
  expect(written.slice(written.indexOf('"events"')).match(/"(url|host)":"[^"]*"/g)).toBeNull();
});

test('markup in a name or in the content stays text', async ({ start }) => {
  test.skip(process.platform === 'win32', 'Windows allows no such name');
  const markup = '<img src=x onerror=alert(1)>';
  const app = await start([scratchFile(`${markup}\n\u202e&名.txt`, `${markup} CrÃ¨me <b>brÃ»lÃ©e</b>`)]);
  await expect(app.page.getByRole('tab')).toHaveText(`${markup}␊<U+202E>&名.txt`);
  await app.menu('view-text');
  await expect(textView(app)).toContainText(markup);
  await app.menu('repair');
  await expect(app.dialog.getByLabel('Repaired')).toHaveText(`${markup} Crème <b>brûlée</b>`);
  await expect(app.page.locator('img, b')).toHaveCount(0);
});
