import type { CommandId } from '@app/contract/commands';
import { choose, onTab, onView, showPanel, type Action } from '../commands/action';
import { dialogs } from '../state/dialogs.svelte';

const stepMatch = (direction: 1 | -1): Action =>
  onView(
    ({ search }) => search.step(direction),
    ({ search }) => search.params !== null,
  );

const stepDifference = (direction: 1 | -1): Action =>
  onTab(
    ({ comparison }) => comparison!.step(direction),
    ({ comparison }) => comparison !== null,
  );

export const SEARCH_ACTIONS = {
  find: showPanel('find'),
  'next-match': stepMatch(1),
  'previous-match': stepMatch(-1),
  strings: showPanel('strings'),
  'map:classes': choose('mapMode', 'classes'),
  'map:entropy': choose('mapMode', 'entropy'),
  compare: onTab((tab) => dialogs.open(import('./ComparePicker.svelte'), { tab })),
  'next-difference': stepDifference(1),
  'previous-difference': stepDifference(-1),
} satisfies Partial<Record<CommandId, Action>>;
