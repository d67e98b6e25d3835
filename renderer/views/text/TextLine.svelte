<script lang="ts">
  import { hex } from '@app/numbers';
  import type { Mark } from '../marks';
  import type { TextRow } from './rows';
  import { areSameRuns, phrasesOf, runsOf, type Run } from './runs';

  interface Props {
    row: TextRow;
    marks: Mark[];
    caret: number | null;
    digits: number;
    showInvisibles: boolean;
  }

  let { row, marks, caret, digits, showInvisibles }: Props = $props();

  // A key gives every row new cells. Binary data has thousands of runs on a screen, and nearly all stay as they were.
  let drawn: Run[] = [];
  const rowRuns = $derived.by(() => {
    const runs = runsOf(row, marks, caret);
    return (drawn = areSameRuns(runs, drawn) ? drawn : runs);
  });
</script>

<div class="line">
  <span class="offset" aria-hidden="true" style:width="{digits}ch">
    {row.startsLine ? hex(row.start, digits) : ''}
  </span>
  <!-- Not `dir`, which Svelte sets again at every update: that styles the whole row again. -->
  <div class="content" class:marked={showInvisibles} class:right-to-left={row.rightToLeft}>
    {#each phrasesOf(rowRuns) as runs, phrase (phrase)}
      <span class:right-to-left={runs[0]!.isolated}>
        {#each runs as { text, first, kind, mark, caretBefore }, index (index)}
          {#if caretBefore}<span class="caret typing-here"></span>{/if}<span
            class={[kind, mark]}
            data-first={first}
          >
            {text}
          </span>
        {/each}
      </span>
    {/each}
  </div>
</div>

<style>
  .line {
    display: flex;
    gap: 16px;
    height: 20px;
    padding-left: 14px;
    line-height: 20px;
    /* A line that has not changed is not painted again. */
    contain: size layout style;
  }

  .offset {
    flex: none;
    color: var(--muted);
    font-size: 12px;
  }

  .content {
    flex: 1;
    min-width: 0;
    padding-right: 8px;
    white-space: pre;
    tab-size: 4;
    cursor: text;
  }

  .right-to-left {
    direction: rtl;
    unicode-bidi: isolate;
  }

  .text,
  .tab {
    padding: 1.5px 0;
  }

  .name,
  .marked .line-end {
    margin: 0 1px;
    padding: 1px 2px;
    border-radius: 3px;
    font-size: 9px;
    unicode-bidi: isolate;
    vertical-align: 1px;
  }

  .name {
    box-shadow: inset 0 0 0 1px var(--line-strong);
    color: var(--byte-control);
  }

  .line-end {
    color: var(--byte-nul);
  }

  .marked .tab {
    background-image: linear-gradient(var(--line-strong) 0 0);
    background-position: center;
    background-size: calc(100% - 4px) 1px;
    background-repeat: no-repeat;
  }

  .finding {
    background-color: var(--mark-finding);
    text-decoration: underline var(--warn) 1px;
    text-underline-offset: 5px;
  }

  .changed {
    background-color: color-mix(in srgb, var(--byte-control) 13%, transparent);
    text-decoration: underline dotted var(--byte-control) 2px;
    text-decoration-skip-ink: none;
    text-underline-offset: 4px;
  }

  /* A wedge where text was taken out. */
  .removed {
    background-image: linear-gradient(135deg, var(--byte-control) 4px, transparent 4.5px);

    &.line-end {
      padding-right: 6px;
    }
  }

  .match {
    background-color: var(--mark-match);
  }

  .bookmark {
    text-decoration: underline var(--good) 2px;
    text-underline-offset: 4px;
  }

  .selection {
    background-color: var(--selection);

    @media (forced-colors: active) {
      outline: 1px solid Highlight;
    }
  }

  .invalid {
    border-radius: 3px;
    background: var(--bad);
    color: var(--surface);

    &.selection {
      outline: 2px solid var(--accent);
    }
  }

  .caret {
    margin: 0 -1px;
    border-left: 2px solid var(--muted);
  }

  :global(:focus) .caret {
    border-color: var(--accent);
  }

  /* A box around what is about to be written over. */
  :global(.overwriting) .caret {
    margin: 0 calc(-1ch - 1px) 0 -1px;
    padding-left: 1ch;
    border-width: 1px;
    border-style: solid;
    border-radius: 2px;
    border-color: var(--muted);
  }

  :global(.overwriting:focus) .caret {
    border-color: var(--accent);
  }
</style>
