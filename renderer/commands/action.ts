import type { Preferences } from '@app/contract/preferences';
import { afterControls } from '../answer/head-start.svelte';
import { preferences } from '../state/preferences.svelte';
import type { Tab } from '../state/tab.svelte';
import type { Display, DocumentView } from '../state/view.svelte';
import { workspace } from '../state/workspace.svelte';

/** What a command does. `enabled` and `checked` are reactive. */
export interface Action {
  run(): unknown;
  enabled?(): boolean;
  checked?(): boolean;
}

export function hasBytes(view: DocumentView): boolean {
  return view.size > 0;
}

export function onTab(run: (tab: Tab) => unknown, enabled: (tab: Tab) => boolean = () => true): Action {
  return {
    run: () => run(workspace.active!),
    enabled: () => workspace.active !== null && enabled(workspace.active),
  };
}

export function onView(
  run: (view: DocumentView) => unknown,
  enabled: (view: DocumentView) => boolean = () => true,
): Action {
  return onTab(
    (tab) => run(tab.focusedView),
    (tab) => enabled(tab.focusedView),
  );
}

/** Brings a panel forward and gives it the keyboard. */
export function showPanel(panel: Display['panel']): Action {
  return onTab(
    async (tab) => {
      tab.comparedWith = null;
      if (!preferences.current.showSidePanel) preferences.set({ showSidePanel: true });
      tab.display.panel = panel;
      await afterControls();
      const field = document.querySelector<HTMLInputElement>('.panel [data-initial-focus]');
      (field ?? document.querySelector<HTMLElement>('.panel button'))?.focus();
      field?.select();
    },
    ({ view }) => view.size > 0,
  );
}

export function choose<Key extends keyof Preferences>(key: Key, value: Preferences[Key]): Action {
  return { run: () => preferences.set({ [key]: value }), checked: () => preferences.current[key] === value };
}

export function toggle(key: 'showSidePanel' | 'showInvisibles' | 'showAnswer' | 'rightToLeft'): Action {
  return {
    run: () => preferences.set({ [key]: !preferences.current[key] }),
    checked: () => preferences.current[key],
  };
}
