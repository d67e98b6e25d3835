import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { COMMAND_IDS, COMMANDS, shortcutOf, type CommandId } from '@app/contract/commands';
import { CONTEXT_MENU, MENUS, type MenuEntry } from '@app/contract/menus';
import { visibleText } from '@app/visible-text';

const IS_MAC = process.platform === 'darwin';

export interface MenuActions {
  recentFiles(): string[];
  openPath(path: string): void;
  run(command: CommandId): void;
}

/** The native menus. The page says which commands are enabled and ticked. */
export class NativeMenus {
  private enabled = new Set<CommandId>();
  private checked = new Set<CommandId>();
  /** Until the page has drawn and reported, the bar has only its titles: building the items would delay the launch. */
  private hasItems = false;
  private isPanelOpen = false;

  constructor(private readonly actions: MenuActions) {}

  rebuild(): void {
    const menus = MENUS.map(({ label, items }) => ({
      label: IS_MAC ? label : `&${label}`,
      submenu: this.hasItems ? this.build(items) : [],
      // macOS puts its search of the menus there.
      ...(label === 'Help' && { role: 'help' as const }),
    }));
    const template: MenuItemConstructorOptions[] = IS_MAC
      ? [this.macApplicationMenu(), ...menus.slice(0, -1), { role: 'windowMenu' }, ...menus.slice(-1)]
      : menus;
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  update(enabled: CommandId[], checked: CommandId[]): void {
    this.enabled = new Set(enabled);
    this.checked = new Set(checked);
    if (!this.hasItems) {
      this.hasItems = true;
      return this.rebuild();
    }
    this.restate(Menu.getApplicationMenu());
  }

  /**
   * On macOS the keys of a file panel go through our menus. So while one is open, the editing items are the
   * system's own, and the rest are off: the panel has its own uses for ⌘D and ⇧⌘G.
   */
  async duringPanel<Result>(show: () => Promise<Result>): Promise<Result> {
    // The panel comes first, since building the menus takes a moment.
    const timer = setTimeout(() => this.setPanelOpen(true));
    try {
      return await show();
    } finally {
      clearTimeout(timer);
      this.setPanelOpen(false);
    }
  }

  showContext(window: BrowserWindow): void {
    Menu.buildFromTemplate(this.build(CONTEXT_MENU)).popup({ window });
  }

  private restate(menu: Menu | null | undefined): void {
    for (const item of menu?.items ?? []) {
      if (item.id in COMMANDS) Object.assign(item, this.stateOf(item.id as CommandId));
      else this.restate(item.submenu);
    }
  }

  private setPanelOpen(isOpen: boolean): void {
    if (isOpen === this.isPanelOpen) return;
    this.isPanelOpen = isOpen;
    this.rebuild();
  }

  private macApplicationMenu(): MenuItemConstructorOptions {
    const roles = ['services', 'hide', 'hideOthers', 'unhide', 'quit'] as const;
    const about = { ...this.commandItem('about'), id: undefined, enabled: true };
    return { role: 'appMenu', submenu: [about, { type: 'separator' }, ...roles.map((role) => ({ role }))] };
  }

  private stateOf(id: CommandId): { enabled: boolean; checked: boolean } {
    return { enabled: !this.isPanelOpen && this.enabled.has(id), checked: this.checked.has(id) };
  }

  private build(entries: MenuEntry[]): MenuItemConstructorOptions[] {
    return entries.flatMap((entry): MenuItemConstructorOptions[] => {
      if (typeof entry === 'object') return [{ label: entry.label, submenu: this.build(entry.items) }];
      switch (entry) {
        case '-':
          return [{ type: 'separator' }];
        case 'full-screen':
          return [{ role: 'togglefullscreen' }];
        case 'quit':
          return IS_MAC ? [] : [{ role: 'quit' }];
        case 'recent-files':
          return this.actions.recentFiles().map((path) => ({
            label: visibleText(path).replaceAll('&', '&&'),
            click: () => this.actions.openPath(path),
          }));
        default:
          return [this.commandItem(entry)];
      }
    });
  }

  private commandItem(id: CommandId): MenuItemConstructorOptions {
    const { label, inField, checkable } = COMMANDS[id];
    // Of two commands that paste, one stands in for the system's.
    const isStandIn = inField && id === COMMAND_IDS.find((other) => COMMANDS[other].inField === inField);
    if (isStandIn && this.isPanelOpen) return { role: inField, registerAccelerator: false };
    return {
      id,
      label,
      type: checkable ? 'checkbox' : 'normal',
      accelerator: shortcutOf(id, IS_MAC),
      // The page handles the keys: on Linux it would take some before the menu saw them.
      registerAccelerator: false,
      ...this.stateOf(id),
      click: (item) => {
        // Electron has just flipped the tick, which is the page's to decide.
        item.checked = this.checked.has(id);
        this.actions.run(id);
      },
    };
  }
}
