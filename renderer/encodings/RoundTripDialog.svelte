<script lang="ts">
  import { labelOf } from '@app/encodings/catalogue';
  import { countOf, describeOffset } from '@app/numbers';
  import { dialogs } from '../state/dialogs.svelte';
  import { Query } from '../state/query.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import QueryError from '../ui/QueryError.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';

  let { view }: { view: DocumentView } = $props();

  const trips = new Query('text.roundTrips', () => ({ source: view.target }), 'Checking');
  const start = $derived(view.target.range?.offset ?? 0);

  function show(offset: number): void {
    view.jumpTo({ offset, length: 1 });
    dialogs.close();
  }
</script>

<Dialog title="Round trip" subtitle={countOf(view.targetSize, 'byte')} width={780}>
  <p class="muted">
    A program that holds bytes in a string reads them in its system’s code page, and writes them back in it.
    Some pages return every byte and others do not, which is how a file can arrive intact on one Windows and
    broken on another.
  </p>
  <QueryError query={trips} />
  {#if trips.value}
    <table class="table">
      <thead><tr><th>Code page</th><th>Used by</th><th>These bytes</th></tr></thead>
      <tbody>
        {#each trips.value as { encoding, system, survives, changed, firstOffset, keptOnlyByWindows } (encoding)}
          <tr>
            <td>{labelOf(encoding)}</td>
            <td class="muted">{system}</td>
            <td>
              <div class="row">
                <ToneIcon tone={!survives ? 'bad' : keptOnlyByWindows ? 'warn' : 'good'} />
                {#if firstOffset === null}
                  Survive{keptOnlyByWindows ? ' on Windows, but not in stricter programs' : ''}
                {:else}
                  <span class="grow">
                    Change in {countOf(changed, 'place')}, from {describeOffset(start + firstOffset)}
                  </span>
                  <button type="button" class="button small" onclick={() => show(start + firstOffset)}>
                    Show
                  </button>
                {/if}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#snippet actions()}<button type="button" class="button primary" onclick={() => dialogs.close()}>
      Done
    </button>{/snippet}
</Dialog>

<style>
  .button.small {
    height: 21px;
    margin: -2px 0;
  }
</style>
