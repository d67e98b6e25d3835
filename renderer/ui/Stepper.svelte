<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';

  interface Props {
    /** What it steps through: `match`. */
    noun: string;
    disabled?: boolean;
    onstep: (direction: 1 | -1) => unknown;
  }

  let { noun, disabled = false, onstep }: Props = $props();
</script>

<div>
  <button
    type="button"
    class="icon-button"
    aria-label="Previous {noun}"
    title="Previous {noun}"
    {disabled}
    onclick={() => onstep(-1)}
  >
    <ChevronUp size={15} />
  </button>
  <button
    type="button"
    class="icon-button"
    aria-label="Next {noun}"
    title="Next {noun}"
    {disabled}
    onclick={() => onstep(1)}
  >
    <ChevronDown size={15} />
  </button>
</div>

<style>
  div {
    display: flex;
  }
</style>
