<script lang="ts">
  import type { Snippet } from 'svelte';
  import { COMMANDS, type CommandId } from '@app/contract/commands';
  import { isEnabled, runCommand, shortcutLabel } from '../commands/dispatch';

  interface Props {
    command: CommandId;
    class?: string;
    iconOnly?: boolean;
    children: Snippet;
  }

  let { command, class: className = 'button quiet', iconOnly = false, children }: Props = $props();

  const label = $derived(COMMANDS[command].label.replace('…', ''));
  const shortcut = $derived(shortcutLabel(command));
</script>

<button
  class={className}
  title={shortcut ? `${label} (${shortcut})` : label}
  aria-label={iconOnly ? label : undefined}
  disabled={!isEnabled(command)}
  onclick={() => runCommand(command)}
>
  {@render children()}
</button>
