import { join } from 'node:path';
import { app, BrowserWindow, dialog, nativeTheme, screen, type Rectangle } from 'electron';
import type { MainEvent } from '@app/contract/protocol';
import { CHANNELS } from '@app/contract/channels';
import type { Settings } from '../settings';
import { PAGE_URL } from './security';

const DEFAULT_SIZE = { width: 1240, height: 800 };
/** A page that dies again this soon would do so for ever. */
const CRASH_LOOP_MS = 3000;

export interface WindowOptions {
  preloadPath: string;
  placement(): Settings['window'];
  hasUnsaved(): boolean;
  /** Asks the user, and gives whether the window may close. */
  settleUnsaved(): Promise<boolean>;
  onClose(placement: Settings['window']): void;
  /** The page is gone, and with it whoever waited for a request. */
  onPageLost(): void;
}

/** The one window. Events wait while there is no page to hear them. */
export class MainWindow {
  browser: BrowserWindow | null = null;
  private waiting: MainEvent[] | null = [];
  private lastCrash = -Infinity;
  private isAsking = false;
  private isQuitting = false;

  constructor(private readonly options: WindowOptions) {
    app.on('before-quit', () => (this.isQuitting = true));
  }

  show(): void {
    this.browser ??= this.create();
    if (this.browser.isMinimized()) this.browser.restore();
    this.browser.focus();
  }

  send(event: MainEvent): void {
    if (this.waiting) this.waiting.push(event);
    else this.browser?.webContents.send(CHANNELS.event, event);
  }

  /** Documents opened meanwhile are left out, because the page is about to be given all the tabs. */
  pageStarted(): void {
    const events = this.waiting ?? [];
    this.waiting = null;
    for (const event of events) if (event.type !== 'opened') this.send(event);
  }

  private create(): BrowserWindow {
    const placement = this.options.placement();
    const browser = new BrowserWindow({
      ...(placement && isOnScreen(placement) ? placement : DEFAULT_SIZE),
      // Elsewhere the icon is part of the executable.
      ...(app.isPackaged &&
        process.platform === 'linux' && { icon: join(process.resourcesPath, 'icon.png') }),
      minWidth: 720,
      minHeight: 480,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
      webPreferences: {
        preload: this.options.preloadPath,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        webgl: false,
      },
    });
    if (placement?.maximized) browser.maximize();
    browser.on('close', (event) => {
      this.options.onClose({ ...browser.getNormalBounds(), maximized: browser.isMaximized() });
      if (!this.options.hasUnsaved()) return;
      event.preventDefault();
      void this.closeOnceSettled(browser);
    });
    browser.on('closed', () => {
      this.browser = null;
      this.losePage();
    });
    browser.webContents.on('render-process-gone', (_, { reason }) => void this.recover(browser, reason));
    void browser.loadURL(PAGE_URL);
    return browser;
  }

  /** Keeping the window open has called off a quit too, so that is begun again. */
  private async closeOnceSettled(browser: BrowserWindow): Promise<void> {
    if (this.isAsking) return;
    this.isAsking = true;
    const mayClose = await this.options.settleUnsaved();
    const { isQuitting } = this;
    this.isAsking = this.isQuitting = false;
    if (mayClose && isQuitting) app.quit();
    else if (mayClose) browser.close();
    else if (browser.webContents.isCrashed()) void browser.loadURL(PAGE_URL);
  }

  private losePage(): void {
    this.waiting ??= [];
    this.options.onPageLost();
  }

  private async recover(browser: BrowserWindow, reason: string): Promise<void> {
    if (reason === 'clean-exit') return;
    this.losePage();
    if (performance.now() - this.lastCrash < CRASH_LOOP_MS) {
      const message = `The window crashed again (${reason}).`;
      const { response } = await dialog.showMessageBox({
        type: 'error',
        message,
        buttons: ['Try Again', 'Close'],
      });
      if (response === 1) return browser.close();
    }
    this.lastCrash = performance.now();
    this.send({ type: 'problem', message: `The window crashed (${reason}) and was restored with its tabs.` });
    // Loading from inside the crash event can crash Electron itself.
    setImmediate(() => browser.isDestroyed() || void browser.loadURL(PAGE_URL));
  }
}

function isOnScreen(bounds: Rectangle): boolean {
  const { x, y, width, height } = screen.getDisplayMatching(bounds).workArea;
  return (
    bounds.x < x + width &&
    bounds.x + bounds.width > x &&
    bounds.y < y + height &&
    bounds.y + bounds.height > y
  );
}
