import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { app, protocol, session, type ProtocolResponse } from 'electron';

const SCHEME = 'hexplain';
const DEV_SERVER = import.meta.env.DEV ? process.env.ELECTRON_RENDERER_URL : undefined;

export const PAGE_URL = DEV_SERVER ? `${DEV_SERVER}/` : `${SCHEME}://app/`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types svelte-trusted-html',
].join('; ');

const NOT_FOUND = { statusCode: 404, data: Buffer.alloc(0), mimeType: 'text/plain' };

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Must run before the app is ready. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => {
      // Hot reloading navigates to the same page.
      if (!DEV_SERVER || event.url !== PAGE_URL) event.preventDefault();
    });
  });
}

/** An AppImage's launcher turns the sandbox off, without a word, where the system denies user namespaces. */
export function sandboxWarning(): string | null {
  if (!process.env.APPIMAGE || !app.commandLine.hasSwitch('no-sandbox')) return null;
  return "This AppImage is running without Chromium's sandbox, so it is less safe with files from strangers. The deb package keeps the sandbox on.";
}

/** Serves the page from `folder`, and shuts every other way in or out. */
export function secureSession(folder: string): void {
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spell checker downloads a dictionary for each of its languages, even while it is off.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  if (DEV_SERVER) return;
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !url.startsWith(PAGE_URL) }),
  );
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- `protocol.handle` loads Node's fetch, which slows the launch by a tenth.
  protocol.registerBufferProtocol(SCHEME, ({ url }, answer) => answer(serve(folder, new URL(url).pathname)));
}

function serve(folder: string, pathname: string): ProtocolResponse {
  const name = pathname === '/' ? 'index.html' : /^\/(assets\/[\w-][\w.-]*)$/.exec(pathname)?.[1];
  const mimeType = name && CONTENT_TYPES[extname(name)];
  if (!mimeType) return NOT_FOUND;
  const headers = { 'Content-Type': mimeType, 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
  try {
    return { data: readFileSync(join(folder, name)), mimeType, headers };
  } catch {
    return NOT_FOUND;
  }
}
