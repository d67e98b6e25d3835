<script lang="ts">
  import type { DocumentView } from '../../state/view.svelte';

  let { view }: { view: DocumentView } = $props();
</script>

<p class="grow">{view.diagnosis.verdict?.typeName}</p>
