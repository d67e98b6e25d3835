<script lang="ts">
  import Values from '../inspector/Values.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import Section from '../ui/Section.svelte';

  let { view }: { view: DocumentView } = $props();
</script>

<Section title="Values at the cursor"><Values {view} /></Section>
