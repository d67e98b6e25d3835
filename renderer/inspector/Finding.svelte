<script lang="ts">
  import type { Finding, FindingKind } from '@app/diagnose/finding';
  import { MAX_LISTED } from '@app/limits';
  import { groupDigits } from '@app/numbers';
  import { applyFix } from '../steps/applying';
  import type { Tone } from '../state/notices.svelte';
  import type { Tab } from '../state/tab.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Stepper from '../ui/Stepper.svelte';
  import FindingCard from './FindingCard.svelte';
  import FixButton from './FixButton.svelte';

  const TONES: Record<FindingKind, Tone> = {
    bom: 'info',
    wrapped: 'info',
    'high-entropy': 'info',
    'ambiguous-encoding': 'warn',
    'mixed-line-ends': 'warn',
    'mixed-encodings': 'warn',
    'invisible-characters': 'warn',
    'nul-run': 'warn',
    mojibake: 'warn',
    'wrapped-value': 'info',
    'escaped-text': 'info',
    'decomposed-characters': 'info',
    'lookalike-characters': 'warn',
    'visual-order': 'warn',
    'wrong-declaration': 'warn',
    'text-mode-transfer': 'warn',
    'extra-bytes': 'warn',
    'embedded-file': 'info',
    'encrypted-archive': 'info',
    'wrong-extension': 'warn',
    'truncated-file': 'bad',
    'damaged-file': 'bad',
    'invalid-sequence': 'bad',
    'truncated-character': 'bad',
    'lost-characters': 'bad',
    'damaged-binary': 'bad',
  };

  let { tab, finding }: { tab: Tab; finding: Finding } = $props();

  /** The place last shown. */
  let index = $state<number | null>(null);
  const mayHaveMore = $derived(
    finding.places.length % MAX_LISTED === 0 && finding.count > finding.places.length,
  );

  async function show(wanted: number): Promise<void> {
    if (wanted === finding.places.length && mayHaveMore) await tab.view.diagnosis.listMore(finding);
    index = (wanted + finding.places.length) % finding.places.length;
    tab.view.jumpTo(finding.places[index]!);
  }
</script>

<FindingCard tone={TONES[finding.kind]} message={finding.message}>
  {#if finding.fix}<FixButton {finding} onclick={() => applyFix(tab, finding.fix!)} />{/if}
  {#if finding.kind === 'mojibake'}<CommandButton command="repair" class="button small">
      Explain…
    </CommandButton>{/if}
  {#if finding.places.length > 0 && finding.length < tab.view.size}
    <button class="button small" onclick={() => show(index ?? 0)}>Show</button>
  {/if}
  {#if finding.places.length > 1}
    <Stepper
      noun="place"
      onstep={(direction) => show(index === null ? Math.min(0, direction) : index + direction)}
    />
    {#if index !== null}
      <span class="caption">
        {groupDigits(index + 1)} of {groupDigits(mayHaveMore ? finding.count : finding.places.length)}
      </span>
    {/if}
  {/if}
</FindingCard>
