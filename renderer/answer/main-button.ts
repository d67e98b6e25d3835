import type { CommandId } from '@app/contract/commands';
import { FORMATS } from '@app/formats/export-catalogue';
import { preferences } from '../state/preferences.svelte';
import type { Tab } from '../state/tab.svelte';
import { isCopied } from './taking';

/** It hands over the Answer where there is one and nothing is selected, and else what is on show. */
export function mainButtonOf({ focusedView: view, comparedWith }: Tab): {
  command: CommandId;
  label: string;
} {
  const { current, begun } = view.answering;
  if (!comparedWith && !view.target.range) {
    if (begun) return { command: 'take-answer', label: 'Copy or save the answer' };
    if (current?.readings.length) return { command: 'take-answer', label: 'Copy text…' };
    if (current?.recipe.length && !current.damage)
      return { command: 'take-answer', label: isCopied(current) ? 'Copy text' : 'Save the file…' };
  }
  return view.encoding
    ? { command: 'copy-text', label: 'Copy text' }
    : { command: 'copy-last', label: `Copy as ${FORMATS[preferences.current.exportFormat].label}` };
}
