<script lang="ts">
  import { visibleText } from '@app/visible-text';
  import { shortcutLabel } from '../commands/dispatch';
  import icon from '../icon.svg';
  import { request } from '../state/bridge';
  import { workspace } from '../state/workspace.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { SAMPLES } from './samples';

  const MAX_RECENT = 6;
</script>

<main>
  <div class="drop">
    <img src={icon} alt="" width="56" height="56" />
    <h1>Drop a file, or paste anything</h1>
    <p class="muted">
      Hexplain shows the bytes, says what happened to them, and hands back the right result.
    </p>
    <div class="row">
      <CommandButton command="open" class="button primary">
        Open a file… <kbd>{shortcutLabel('open')}</kbd>
      </CommandButton>
      <CommandButton command="paste" class="button">Paste <kbd>{shortcutLabel('paste')}</kbd></CommandButton>
      <CommandButton command="new-value" class="button">Type a value…</CommandButton>
    </div>
  </div>
  <div class="lists">
    <section>
      <h2 class="heading">Try a sample</h2>
      {#each SAMPLES as { name, glimpse, content } (name)}
        <button
          class="choice row"
          onclick={async () => workspace.open(await request('document.create', { name, content }))}
        >
          <span class="name sample-name">{name}</span><span class="mono muted clipped grow">{glimpse}</span>
        </button>
      {/each}
    </section>
    {#if workspace.recentFiles.length > 0}
      <section>
        <h2 class="heading">Recent</h2>
        {#each workspace.recentFiles.slice(0, MAX_RECENT) as path, index (path)}
          {@const [, folder = '', name = ''] = /^(.*?)[\\/]?([^\\/]*)$/.exec(visibleText(path)) ?? []}
          <button
            class="choice row"
            title={visibleText(path)}
            onclick={() => request('document.openRecent', { index })}
          >
            <bdi class="clipped name">{name}</bdi><span class="caption clipped grow">{folder}</span>
          </button>
        {/each}
      </section>
    {/if}
  </div>
</main>

<style>
  main {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 720px);
    place-content: safe center;
    gap: 28px;
    padding: 24px;
    overflow: auto;
  }

  .drop {
    display: grid;
    justify-items: center;
    gap: 6px;
    padding: 40px 24px;
    border: 1.5px dashed var(--line-strong);
    border-radius: 14px;
    background: var(--panel);
    text-align: center;

    .row {
      margin-top: 16px;
    }

    :global(.primary kbd) {
      color: inherit;
    }
  }

  h1 {
    margin-top: 8px;
    font-size: 20px;
    font-weight: 600;
  }

  .lists {
    display: flex;
    gap: 24px;
  }

  section {
    flex: 1;
    min-width: 0;
  }

  h2 {
    padding: 0 8px 6px;
  }

  .choice {
    display: flex;
    align-items: baseline;
  }

  .name {
    color: var(--accent);
  }

  .sample-name {
    flex: none;
    width: 148px;
  }
</style>
