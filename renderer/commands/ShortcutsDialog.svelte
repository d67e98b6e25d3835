<script lang="ts">
  import { COMMANDS } from '@app/contract/commands';
  import { commandsIn, MENUS } from '@app/contract/menus';
  import { IS_MAC } from '../state/bridge';
  import Dialog from '../ui/Dialog.svelte';
  import { shortcutLabel } from './dispatch';

  const IN_A_VIEW = [
    ['Move', 'Arrows, Page Up, Page Down'],
    ['Start or end of the row', 'Home, End'],
    ['Start or end of the data', IS_MAC ? '⌘↑, ⌘↓' : 'Ctrl+Home, Ctrl+End'],
    ['Select', 'Shift with any of those'],
    ['Select nothing', 'Esc'],
    ['Hex or text column', 'Tab, Shift+Tab'],
    ['Change the data', 'Type, Delete, Backspace'],
    ['Drag the scrollbar by rows', 'Hold Shift'],
  ];

  const groups = [
    ...MENUS.map((menu) => ({
      title: menu.label,
      rows: commandsIn(menu)
        .filter(({ id }) => COMMANDS[id].shortcut)
        .map(({ id }) => [COMMANDS[id].label.replace('…', ''), shortcutLabel(id)]),
    })),
    { title: 'In the bytes and the text', rows: IN_A_VIEW },
  ];
</script>

<Dialog title="Keyboard shortcuts" width={1020}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="groups" tabindex="0" role="region" aria-label="Shortcuts">
    {#each groups as { title, rows } (title)}
      <section>
        <h3 class="heading">{title}</h3>
        {#each rows as [label, keys] (label)}<div class="row">
            <span class="grow">{label}</span><kbd>{keys}</kbd>
          </div>{/each}
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .groups {
    columns: 290px;
    gap: 32px;
  }

  section {
    padding-bottom: 14px;
    break-inside: avoid;
  }

  .row {
    padding: 1px 0;
  }

  h3 {
    margin-bottom: 3px;
    padding-bottom: 3px;
    border-bottom: 1px solid var(--line);
  }
</style>
