<script lang="ts">
  import { describeChain } from '@app/garbling/describe-chain';
  import { copyValue } from '../export/copying';
  import { Query } from '../state/query.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import { visibleLines } from '../ui/visible-lines';
  import ChainEditor, { COMMONEST_MISTAKE } from './ChainEditor.svelte';

  let text = $state('Crème brûlée, Привет, 你好');
  let chain = $state([{ ...COMMONEST_MISTAKE }]);

  const garbled = new Query('repair.garble', () => ({ text, chain }));
</script>

<Dialog
  title="See how a text gets garbled"
  width={760}
  onsubmit={() => copyValue(garbled.value ?? '', 'the garbled text.')}
>
  <textarea class="field mono" rows="4" dir="auto" aria-label="Sound text" bind:value={text}></textarea>
  <ChainEditor bind:chain />
  <div class="labelled">
    <span class="caption">{describeChain(chain)}</span>
    <output class="well sample" aria-label="Garbled text">{visibleLines(garbled.value ?? '')}</output>
  </div>
  <QueryError query={garbled} />
  {#snippet actions()}<button class="button primary" disabled={!garbled.fresh}>Copy</button>{/snippet}
</Dialog>

<style>
  output {
    min-height: 88px;
  }
</style>
