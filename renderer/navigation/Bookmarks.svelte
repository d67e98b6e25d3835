<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { hex } from '@app/numbers';
  import type { DocumentView } from '../state/view.svelte';
  import Section from '../ui/Section.svelte';

  let { view }: { view: DocumentView } = $props();
</script>

{#if view.bookmarks.length > 0}
  <Section title="Bookmarks">
    <ul>
      {#each view.bookmarks as bookmark, index (index)}
        <li class="row">
          <button class="choice row grow" onclick={() => view.jumpTo(bookmark)}>
            <bdi class="grow clipped">{bookmark.label}</bdi><span class="mono muted">
              0x{hex(bookmark.offset)}
            </span>
          </button>
          <button
            class="icon-button"
            aria-label="Remove {bookmark.label}"
            onclick={() => view.setBookmarks(view.bookmarks.toSpliced(index, 1))}
          >
            <X size={14} />
          </button>
        </li>
      {/each}
    </ul>
  </Section>
{/if}

<style>
  ul {
    margin: 0 -8px -6px;
  }

  li {
    gap: 0;
  }

  .choice {
    display: flex;
  }
</style>
