<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import type { SavedRecipe } from '@app/contract/requests/recipes';
  import type { Recipe } from '@app/steps/catalogue';
  import { checkRecipe, formatRecipe, parseRecipe } from '@app/steps/recipe';
  import { attempt } from '../state/attempt';
  import { dialogs } from '../state/dialogs.svelte';
  import { notices } from '../state/notices.svelte';
  import type { Tab } from '../state/tab.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';

  let { tab }: { tab: Tab } = $props();

  let typed = $state(untrack(() => formatRecipe(tab.pipeline.recipe)));
  let name = $state('');
  const recipe = $derived(attempt(parseTyped));
  const others = $derived(workspace.savedRecipes.filter((saved) => saved.name !== name.trim()));

  function parseTyped(): Recipe {
    const steps = typed.trim() === '' ? [] : parseRecipe(typed);
    checkRecipe(steps);
    return steps;
  }

  function run(): void {
    if (!recipe.value) return;
    tab.pipeline.replaceAll(recipe.value);
    dialogs.close();
  }

  function store(recipes: SavedRecipe[]): Promise<void> {
    return workspace.setSavedRecipes(recipes.toSorted((a, b) => a.name.localeCompare(b.name)));
  }

  async function remove(saved: SavedRecipe): Promise<void> {
    await store(workspace.savedRecipes.filter((other) => other !== saved));
    const undo = (): Promise<void> =>
      store([...workspace.savedRecipes.filter(({ name }) => name !== saved.name), saved]);
    notices.show({
      tone: 'info',
      message: `Deleted the recipe “${saved.name}”.`,
      action: { label: 'Undo', run: undo },
    });
  }
</script>

<Dialog title="Recipe" width={640} onsubmit={run}>
  <TextField
    label="Steps, joined by |"
    bind:value={typed}
    placeholder="from-base64 | unzlib | decode utf-8"
    error={recipe.error}
  />
  <div class="row">
    <input class="field grow" aria-label="Name" placeholder="A name to save it under" bind:value={name} />
    <button
      type="button"
      class="button"
      disabled={!name.trim() || !recipe.value?.length}
      onclick={() => store([...others, { name: name.trim(), recipe: formatRecipe(recipe.value!) }])}
    >
      {others.length < workspace.savedRecipes.length ? 'Replace' : 'Save'}
    </button>
  </div>
  {#if workspace.savedRecipes.length > 0}
    <h3 class="heading">Saved recipes</h3>
    <ul>
      {#each workspace.savedRecipes as saved (saved)}
        <li class="row">
          <button
            type="button"
            class="choice grow"
            aria-pressed={saved.recipe === typed}
            onclick={() => ({ name, recipe: typed } = saved)}
            ondblclick={run}
          >
            <div class="clipped">{saved.name}</div>
            <div class="mono muted clipped">{saved.recipe}</div>
          </button>
          <button
            type="button"
            class="icon-button"
            aria-label="Delete {saved.name}"
            onclick={() => remove(saved)}
          >
            <Trash size={14} />
          </button>
        </li>
      {/each}
    </ul>
  {/if}
  {#snippet actions()}<button class="button primary" disabled={!recipe.value}>Run</button>{/snippet}
</Dialog>

<style>
  ul {
    max-height: 260px;
    margin: -6px 0 0 -8px;
    overflow: auto;
  }
</style>
