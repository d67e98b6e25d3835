<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Tone } from '../state/notices.svelte';

  let { tone }: { tone: Tone } = $props();

  const Icon = $derived({ good: CircleCheck, info: Info, warn: TriangleAlert, bad: CircleAlert }[tone]);
</script>

<span style:color="var(--{tone === 'info' ? 'accent' : tone})"><Icon size={15} /></span>

<style>
  span {
    display: flex;
    align-items: center;
    height: 1lh;
  }
</style>
