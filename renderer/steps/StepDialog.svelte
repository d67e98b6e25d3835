<script lang="ts">
  import { untrack } from 'svelte';
  import type { EncodingName } from '@app/encodings/catalogue';
  import { STEPS, type Step, type StepName } from '@app/steps/catalogue';
  import { formatStep, makeStep } from '@app/steps/recipe';
  import type { Parameter, StepArguments } from '@app/steps/step-info';
  import { attempt } from '../state/attempt';
  import { dialogs } from '../state/dialogs.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import EncodingSelect from '../ui/EncodingSelect.svelte';

  type Props = { name: StepName; args: StepArguments; verb: string; ondone: (step: Step) => void };

  let { name, args, verb, ondone }: Props = $props();

  const { label, summary, parameters } = untrack(() => STEPS[name]);
  const initial = (parameter: Parameter): string =>
    args[parameter.name] ?? parameter.default ?? (parameter.kind === 'choice' ? parameter.choices[0]! : '');

  const values = $state(
    Object.fromEntries(parameters.map((parameter) => [parameter.name, initial(parameter)])),
  );
  const step = $derived(attempt(() => makeStep(name, { ...values })));

  function finish(): void {
    if (!step.value) return;
    ondone(step.value);
    dialogs.close();
  }
</script>

<Dialog title={label} onsubmit={finish}>
  <p class="muted">{summary}.</p>
  {#each parameters as parameter (parameter.name)}
    {@const key = parameter.name}
    {#if parameter.kind === 'choice'}
      <Choice
        label={parameter.label}
        bind:value={values[key]!}
        options={Object.fromEntries(parameter.choices.map((choice) => [choice, choice]))}
      />
    {:else}
      <label class="labelled">
        <span class="caption">{parameter.label}{parameter.default === '' ? ' (optional)' : ''}</span>
        {#if parameter.kind === 'encoding'}
          <EncodingSelect
            label={parameter.label}
            withBomForms
            bind:value={() => values[key] as EncodingName, (chosen) => (values[key] = chosen!)}
          />
        {:else if /[\r\n]/.test(initial(parameter))}
          <span class="well sample">This has line ends in it. Change it under Recipe, as text.</span>
        {:else}
          <input class="field mono" bind:value={values[key]} />
        {/if}
      </label>
    {/if}
  {/each}
  <p class={step.value ? 'sample muted' : 'caption'} aria-live="polite">
    {step.value ? formatStep(step.value) : step.error}
  </p>
  {#snippet actions()}<button class="button primary" disabled={!step.value}>{verb}</button>{/snippet}
</Dialog>
