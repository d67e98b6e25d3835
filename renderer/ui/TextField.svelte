<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    value: string;
    placeholder?: string;
    /** Shown under the field while there is no error. */
    hint?: string;
    error?: string | null;
    initialFocus?: true;
    /** Beside the field. */
    children?: Snippet;
  }

  let { label, value = $bindable(), placeholder, hint, error, initialFocus, children }: Props = $props();

  const id = $props.id();
</script>

<div class="labelled">
  <label class="caption" for={id}>{label}</label>
  <div class="row">
    <input
      {id}
      class="field mono grow"
      bind:value
      {placeholder}
      data-initial-focus={initialFocus}
      aria-invalid={Boolean(error)}
      aria-describedby="{id}-note"
      onfocus={(event) => event.currentTarget.select()}
    />{@render children?.()}
  </div>
  <p id="{id}-note" class="caption" class:error aria-live="polite">{error ?? hint}</p>
</div>

<style>
  p {
    overflow-wrap: anywhere;
  }

  p:empty {
    margin-top: -4px;
  }

  .error {
    color: var(--bad);
  }
</style>
