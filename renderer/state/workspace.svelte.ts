import type { DocumentInfo } from '@app/contract/requests/documents';
import type { SavedRecipe } from '@app/contract/requests/recipes';
import { onMainEvent, request } from './bridge';
import { notices } from './notices.svelte';
import { preferences } from './preferences.svelte';
import { Tab, type TabState } from './tab.svelte';
import type { DocumentView } from './view.svelte';

class Workspace {
  tabs = $state.raw<Tab[]>([]);
  active = $state.raw<Tab | null>(null);
  recentFiles = $state.raw<string[]>([]);

  /** A paste whose tab is not there yet. */
  pasting = $state.raw<Promise<Tab> | null>(null);
  savedRecipes = $state.raw<SavedRecipe[]>([]);

  async start(): Promise<void> {
    onMainEvent('opened', ({ document }) => this.open(document));
    onMainEvent('problem', ({ message }) => notices.show({ tone: 'bad', message }));
    onMainEvent('recent-files', ({ paths }) => (this.recentFiles = paths));
    onMainEvent('changed', ({ document, change }) => {
      const tab = this.find(document);
      if (tab) tab.change = change;
    });
    onMainEvent('notice', ({ message }) => notices.show({ tone: 'warn', message }));
    onMainEvent('saved', ({ state }) => this.find(state.document.id)?.editor.noteSaved());
    const session = await request('session.start', {});
    preferences.current = session.preferences;
    this.recentFiles = session.recentFiles;
    this.savedRecipes = session.recipes;
    for (const { document, state } of session.tabs) {
      const tab = this.open(document);
      if (!state) continue;
      await tab.editor.turns.whenIdle();
      tab.restore(JSON.parse(state) as TabState);
    }
  }

  open(document: DocumentInfo): Tab {
    const tab = this.find(document.id) ?? new Tab(document);
    if (!this.tabs.includes(tab)) this.tabs = [...this.tabs, tab];
    return (this.active = tab);
  }

  async paste(): Promise<void> {
    const pasting = (this.pasting = request('document.paste', {}).then((document) => this.open(document)));
    await pasting.finally(() => this.pasting === pasting && (this.pasting = null));
  }

  tabOf(view: DocumentView): Tab | undefined {
    return this.tabs.find((tab) => tab.view === view);
  }

  /** Asks first where there are unsaved edits. */
  close(tab: Tab): void {
    void this.mayDiscard(tab).then((may) => {
      const index = this.tabs.indexOf(tab);
      if (!may || index < 0) return;
      this.tabs = this.tabs.toSpliced(index, 1);
      if (this.active === tab) this.active = this.tabs[index] ?? this.tabs.at(-1) ?? null;
      this.retire(tab, null);
    });
  }

  /** Keeps the tab's recipe and its place in the data. */
  async reload(tab: Tab): Promise<void> {
    if (!(await this.mayDiscard(tab))) return;
    const fresh = new Tab(await request('document.reload', { document: tab.document.id }));
    fresh.restore({ ...tab.snapshot(), cursor: tab.pipeline.source.selection.cursor, history: undefined });
    this.tabs = this.tabs.map((other) => (other === tab ? fresh : other));
    if (this.active === tab) this.active = fresh;
    fresh.comparedWith = tab.comparedWith;
    this.retire(tab, fresh);
  }

  setSavedRecipes(recipes: SavedRecipe[]): Promise<void> {
    this.savedRecipes = recipes;
    return request('recipe.setSaved', { recipes });
  }

  private async mayDiscard({ editor, document }: Tab): Promise<boolean> {
    await editor.turns.whenIdle();
    return !editor.isModified || request('edit.mayDiscard', { document: document.id });
  }

  private retire(tab: Tab, successor: Tab | null): void {
    for (const other of this.tabs) if (other.comparedWith === tab) other.comparedWith = successor;
    tab.close();
  }

  private find(id: number): Tab | undefined {
    return this.tabs.find((tab) => tab.document.id === id);
  }
}

export const workspace = new Workspace();
