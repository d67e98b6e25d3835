<script lang="ts">
  import { MAX_FOLDER_ROWS } from '@app/contract/requests/folder';
  import { countOf, groupDigits } from '@app/numbers';
  import { visibleText } from '@app/visible-text';
  import Callout from '../ui/Callout.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import TaskList from '../ui/TaskList.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';
  import { convertSelected, openSelected } from './actions';
  import type { Folder } from './folder.svelte';
  import FolderTable from './FolderTable.svelte';
  import { hasFault, isWaiting } from './rows';

  let { folder }: { folder: Folder } = $props();

  const { rows, files, isBusy, listing } = $derived(folder);
  const waiting = $derived(rows.filter(isWaiting).length);
  const isStopped = $derived(!isBusy && (listing === 'unfinished' || waiting > 0));
  const current = $derived(folder.cursor === null ? undefined : rows[folder.cursor]);

  const summary = $derived.by(() => {
    const faulty = rows.filter(hasFault).length;
    const skipped = rows.filter((row) => row.skipped).length;
    const unreadable = rows.filter((row) => row.error).length;
    const read = rows.length - skipped - unreadable - waiting;
    return [
      countOf(rows.length - skipped, 'file'),
      faulty > 0
        ? `${groupDigits(faulty)} with a fault`
        : read > 0 && `no fault found${isBusy || isStopped ? ' so far' : ''}`,
      unreadable > 0 && `${groupDigits(unreadable)} unreadable`,
      skipped > 0 && `${groupDigits(skipped)} skipped`,
    ]
      .filter(Boolean)
      .join(', ');
  });
</script>

<main aria-label={visibleText(folder.info.name)}>
  <div class="bar row">
    <h1 class="grow clipped">{summary}</h1>
    <CommandButton command="reload">Read again</CommandButton>
    <button class="button" disabled={files.length === 0} onclick={() => convertSelected(folder)}>
      Convert…
    </button>
    <button class="button primary" disabled={files.length === 0} onclick={() => openSelected(folder)}>
      Open
    </button>
  </div>
  {#if isStopped}
    <Callout tone="warn" banner>
      {listing === 'unfinished'
        ? 'Stopped before all the files were listed.'
        : `Stopped with ${countOf(waiting, 'file')} not read.`}
      {#snippet actions()}<button class="button small" onclick={() => folder.resume()}>
          Continue
        </button>{/snippet}
    </Callout>
  {/if}
  {#if listing === 'too-many'}
    <Callout tone="warn" banner>
      Only the first {groupDigits(MAX_FOLDER_ROWS)} files are listed. Open a folder further in, or run hexplain
      inspect --recursive.
    </Callout>
  {/if}
  <FolderTable {folder} />
  <!-- Of one height, so that no row moves under the pointer or out of sight. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section tabindex="0" aria-label="Findings of the current file">
    {#each current?.summary?.findings ?? [] as { message, fault }, index (index)}
      <p><ToneIcon tone={fault ? 'bad' : 'info'} /><span><StoredOrder text={message} /></span></p>
    {:else}
      {#if current?.error}
        <p><ToneIcon tone="warn" />{current.error}</p>
      {:else if current}
        <p class="muted">
          {current.skipped ?? (current.summary ? 'Nothing was found wrong' : 'Not read yet')}.
        </p>
      {:else}
        <p class="muted">
          {rows.length > 0 || isBusy ? 'Select a file to see its findings.' : 'There is no file to show.'}
        </p>
      {/if}
    {/each}
  </section>
</main>
<footer class="row caption">
  <span class="grow clipped"><StoredOrder text={visibleText(folder.info.path)} /></span>
  {#if files.length > 0}<span>{countOf(files.length, 'file')} selected</span>{/if}
  <TaskList />
</footer>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .bar {
    flex: none;
    height: 45px;
    padding: 0 10px 0 14px;
    border-bottom: 1px solid var(--line);
  }

  h1 {
    font-weight: 600;
  }

  section {
    display: grid;
    flex: none;
    align-content: start;
    gap: 4px;
    height: 78px;
    padding: 8px 14px;
    overflow: auto;
    border-top: 1px solid var(--line);
    background: var(--panel);
    overflow-wrap: anywhere;
    user-select: text;
  }

  p {
    display: flex;
    gap: 8px;
  }

  footer {
    flex: none;
    height: 27px;
    padding: 0 6px 0 14px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
</style>
