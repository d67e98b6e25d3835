<script lang="ts">
  import type { Safety } from '@app/diagnose/finding';

  const MARKS: Record<Safety, [word: string, meaning: string]> = {
    exact: ['Exact', 'A round trip or a checksum proves it.'],
    guess: ['Guess', 'The likeliest result. Look it over.'],
    choice: ['Choice', 'The data is not wrong, but you may want it otherwise.'],
    lossy: ['Lossy', 'It drops something that cannot be brought back.'],
  };

  let { safety }: { safety: Safety } = $props();

  const [word, meaning] = $derived(MARKS[safety]);
</script>

<span class="safety" data-safety={safety} title={meaning}>{word}</span>

<style>
  .safety {
    flex: none;
    margin-right: auto;
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }

  [data-safety='exact'] {
    color: var(--good);
  }

  [data-safety='guess'] {
    color: var(--warn);
  }

  [data-safety='lossy'] {
    color: var(--bad);
  }
</style>
