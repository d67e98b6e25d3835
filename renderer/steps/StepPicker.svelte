<script lang="ts">
  import { STEP_NAMES, STEPS } from '@app/steps/catalogue';
  import type { Tab } from '../state/tab.svelte';
  import Picker from '../ui/Picker.svelte';
  import { addStep } from './applying';

  let { tab }: { tab: Tab } = $props();

  const picks = STEP_NAMES.map((name) => ({
    id: name,
    label: STEPS[name].label,
    detail: STEPS[name].summary,
    run: () => addStep(tab, name),
  }));
</script>

<Picker title="Add a step" placeholder="Add a step: base64, gzip, decode, replace…" {picks} />
