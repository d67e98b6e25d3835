<script lang="ts">
  import type { Finding, Safety } from '@app/diagnose/finding';

  const MARKS: Record<Safety, [word: string, meaning: string]> = {
    exact: ['Exact', 'A round trip or a checksum proves it.'],
    guess: ['Guess', 'The likeliest result. Look it over.'],
    choice: ['Choice', 'The data is not wrong, but you may want it otherwise.'],
    lossy: ['Lossy', 'It drops something that cannot be brought back.'],
  };

  let { finding, onclick }: { finding: Finding; onclick: () => void } = $props();

  const [word, meaning] = $derived(MARKS[finding.safety!]);
</script>

<span class="fix">
  <button class="button small" class:suggested={finding.safety !== 'lossy'} title={finding.fix} {onclick}>
    {finding.fixLabel}
  </button>
  <span class={['safety', finding.safety]} title={meaning}>{word}</span>
</span>

<style>
  .fix {
    display: flex;
    flex-basis: 100%;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    min-width: 0;
  }

  .safety {
    flex: none;
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }

  .exact {
    color: var(--good);
  }

  .guess {
    color: var(--warn);
  }

  .lossy {
    color: var(--bad);
  }
</style>
