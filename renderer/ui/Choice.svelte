<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value;
    /** Labels by value. */
    options: Record<Value, string>;
  }

  let { label, value = $bindable(), options }: Props = $props();
</script>

<label class="labelled">
  <span class="caption" aria-hidden="true">{label}</span>
  <select class="field" aria-label={label} bind:value>
    {#each Object.keys(options) as Value[] as option (option)}<option value={option}>
        {options[option]}
      </option>{/each}
  </select>
</label>
