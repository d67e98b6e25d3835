<script lang="ts">
  import type { Remark } from '@app/diagnose/answer';
  import SafetyMark from './SafetyMark.svelte';

  let { finding, onclick }: { finding: Remark; onclick: () => void } = $props();
</script>

<button class="button small" class:suggested={finding.safety !== 'lossy'} title={finding.fix} {onclick}>
  {finding.fixLabel}
</button>
<SafetyMark safety={finding.safety!} />
