import { IS_MAC } from '../state/bridge';

export type Motion =
  'left' | 'right' | 'up' | 'down' | 'page-up' | 'page-down' | 'row-start' | 'row-end' | 'start' | 'end';

const PLAIN: Record<string, Motion> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
  PageUp: 'page-up',
  PageDown: 'page-down',
  Home: 'row-start',
  End: 'row-end',
};

const FAR: Record<string, Motion> = {
  Home: 'start',
  End: 'end',
  ...(IS_MAC ? { ArrowUp: 'start', ArrowDown: 'end', ArrowLeft: 'row-start', ArrowRight: 'row-end' } : {}),
};

/** Where a key moves the cursor, in either view. Shift extends the selection. */
export function motionOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): Motion | undefined {
  if (altKey) return undefined;
  return (ctrlKey || metaKey ? FAR : PLAIN)[key];
}
