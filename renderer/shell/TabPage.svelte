<script lang="ts">
  import { visibleText } from '@app/visible-text';
  import AnswerCard from '../answer/AnswerCard.svelte';
  import { headStart } from '../answer/head-start.svelte';
  import UnderTheCard from '../answer/UnderTheCard.svelte';
  import { request } from '../state/bridge';
  import { launch } from '../state/launch.svelte';
  import { preferences } from '../state/preferences.svelte';
  import type { Tab } from '../state/tab.svelte';
  import StepsStrip from '../steps/StepsStrip.svelte';
  import AfterLaunch from '../ui/AfterLaunch.svelte';
  import ChangeBanner from './ChangeBanner.svelte';
  import DataPane from './DataPane.svelte';
  import SidePanel from './SidePanel.svelte';
  import StatusBar from './StatusBar.svelte';
  import Toolbar from './Toolbar.svelte';

  let { tab }: { tab: Tab } = $props();

  const { view } = $derived(tab);
  headStart.begin(() => view);
  const waits = $derived(headStart.holdsControls);

  // Before the view is built, so that the two overlap; but not before the first frame, which a new worker would hold up.
  $effect.pre(() => void (launch.painted && view.examine()));
  $effect(
    () =>
      void request('session.remember', { document: tab.document.id, state: JSON.stringify(tab.snapshot()) }),
  );
</script>

<main aria-label={visibleText(tab.document.name)}>
  <AfterLaunch height={45} {waits}>
    <Toolbar {tab} />
  </AfterLaunch>
  {#if tab.change}<ChangeBanner change={tab.change} />{/if}
  {#if !tab.comparedWith}
    <AfterLaunch height={37}>
      {#key view}<AnswerCard {tab} {view} />{/key}
    </AfterLaunch>
  {/if}
  <UnderTheCard {view}>
    {#key view}
      {#if tab.comparedWith}
        {@const other = tab.comparedWith.view}
        {#await import('../search/ComparePane.svelte') then { default: ComparePane }}
          {#key other}<ComparePane {tab} views={{ a: view, b: other }} />{/key}
        {/await}
      {:else}
        <DataPane {view} />
        {#if preferences.current.showSidePanel && view.size > 0}
          <div class="side"><AfterLaunch><SidePanel {tab} {view} /></AfterLaunch></div>
        {/if}
      {/if}
    {/key}
  </UnderTheCard>
  <AfterLaunch height={39} {waits}><StepsStrip {tab} /></AfterLaunch>
</main>
<AfterLaunch height={27} {waits}><StatusBar view={tab.focusedView} /></AfterLaunch>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .side {
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(276px, 30vw, 400px);
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
</style>
