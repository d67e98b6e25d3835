<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value;
    /** Labels by value. */
    options: Record<Value, string>;
    /** Fills the width. */
    wide?: boolean;
  }

  let { label, value = $bindable(), options, wide = false }: Props = $props();

  const name = $props.id();
</script>

<div class:wide role="radiogroup" aria-label={label}>
  {#each Object.keys(options) as Value[] as option (option)}
    <label class="as-radio">
      <input type="radio" {name} value={option} bind:group={value} />{options[option]}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    width: fit-content;
    padding: 2px;
    border-radius: 7px;
    background: var(--hover);
  }

  .wide {
    width: 100%;

    label {
      flex: auto;
      padding: 0 2px;
    }
  }

  label {
    padding: 0 11px;
    border-radius: 5px;
    color: var(--muted);
    line-height: 24px;
    text-align: center;
    white-space: nowrap;

    &:hover {
      color: var(--text);
    }

    &:has(:checked) {
      background: light-dark(#ffffff, #3a404d);
      box-shadow: 0 1px 2px #00000026;
      color: var(--text);
    }
  }
</style>
