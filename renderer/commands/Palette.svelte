<script lang="ts">
  import { tick } from 'svelte';
  import { COMMANDS, type CommandId } from '@app/contract/commands';
  import { commandsIn, MENUS } from '@app/contract/menus';
  import { dialogs } from '../state/dialogs.svelte';
  import Picker from '../ui/Picker.svelte';
  import { isEnabled, runCommand, shortcutLabel } from './dispatch';

  async function run(id: CommandId): Promise<void> {
    dialogs.close();
    await tick();
    runCommand(id);
  }

  const picks = MENUS.flatMap(commandsIn)
    .filter(({ id }) => id !== 'palette' && isEnabled(id))
    .map(({ id, menu }) => ({
      id,
      group: menu,
      label: COMMANDS[id].label,
      keys: shortcutLabel(id),
      run: () => run(id),
    }));
</script>

<Picker title="Commands" placeholder="Type a command" {picks} />
