<script lang="ts">
  import { visibleText } from '@app/visible-text';
  import { runFromKey, updateMenus } from './commands/dispatch';
  import { folders } from './folder/folders.svelte';
  import DropZone from './shell/DropZone.svelte';
  import TabBar from './shell/TabBar.svelte';
  import TabPage from './shell/TabPage.svelte';
  import Welcome from './shell/Welcome.svelte';
  import { dialogs } from './state/dialogs.svelte';
  import { launch } from './state/launch.svelte';
  import { workspace } from './state/workspace.svelte';
  import AfterLaunch from './ui/AfterLaunch.svelte';
  import Notices from './ui/Notices.svelte';

  const name = $derived(workspace.active?.document.name ?? folders.shown?.info.name);

  $effect(() => void (launch.painted && updateMenus()));
  $effect(() => void (launch.painted && folders.restore()));
</script>

<svelte:head>
  <title>{name === undefined ? 'Hexplain' : `${visibleText(name)} — Hexplain`}</title>
</svelte:head>
<svelte:window onkeydown={runFromKey} />

<div class="app">
  {#if name !== undefined}<AfterLaunch height={34}><TabBar /></AfterLaunch>{/if}
  {#if workspace.active}
    {#key workspace.active}<TabPage tab={workspace.active} />{/key}
  {:else if folders.shown}
    {#await import('./folder/FolderPage.svelte') then { default: FolderPage }}
      {#each [folders.shown] as folder (folder)}<FolderPage {folder} />{/each}
    {/await}
  {:else}
    <Welcome />
  {/if}
</div>
<DropZone />
<!-- As a list, so that a dialog that goes on working after it has closed still has its props. -->
{#each dialogs.current ? [dialogs.current] : [] as dialog (dialog)}
  <dialog.component {...dialog.props} />
{:else}
  <Notices />
{/each}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
</style>
