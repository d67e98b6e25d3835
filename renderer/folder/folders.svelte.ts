import type { FolderInfo } from '@app/contract/requests/folder';
import { onMainEvent, request } from '../state/bridge';
import { workspace } from '../state/workspace.svelte';
import { Folder } from './folder.svelte';

/** The folders' tabs, which stand before the documents'. One is shown while no document is. */
class Folders {
  all = $state.raw<Folder[]>([]);
  private latest = $state.raw<Folder | null>(null);
  readonly shown = $derived(workspace.active ? null : this.latest);

  /** Brings back those that were open when the page crashed. */
  async restore(): Promise<void> {
    for (const info of await request('folder.allOpen', {})) this.add(info);
    this.latest ??= this.all.at(-1) ?? null;
  }

  add(info: FolderInfo): Folder {
    const folder = this.all.find((known) => known.info.id === info.id) ?? new Folder(info);
    if (!this.all.includes(folder)) {
      this.all = [...this.all, folder];
      void folder.scan();
    }
    return folder;
  }

  show(folder: Folder): void {
    this.latest = folder;
    workspace.active = null;
  }

  close(folder: Folder): void {
    const index = this.all.indexOf(folder);
    this.all = this.all.toSpliced(index, 1);
    folder.close();
    if (folder !== this.latest) return;
    this.latest = this.all[index] ?? this.all.at(-1) ?? null;
    if (!this.all[index]) workspace.active ??= workspace.tabs[0] ?? null;
  }

  /** Through the tabs of both kinds. */
  cycle(step: 1 | -1): void {
    const tabs = [...this.all, ...workspace.tabs];
    const next = tabs.at((tabs.indexOf(workspace.active ?? this.latest!) + step) % tabs.length)!;
    if (next instanceof Folder) this.show(next);
    else workspace.active = next;
  }
}

export const folders = new Folders();

onMainEvent('folder-opened', ({ folder }) => folders.show(folders.add(folder)));
