import { VALUE_SPAN } from '@app/bytes/values';
import { request } from '../state/bridge';
import { dialogs } from '../state/dialogs.svelte';
import type { DocumentView } from '../state/view.svelte';

export async function askForValue(
  view: DocumentView,
  offset: number,
  label = 'uint32',
  order: 'little' | 'big' = 'little',
): Promise<void> {
  const reading = request('document.read', { ...view.whole, offset, length: VALUE_SPAN });
  await dialogs.open(
    import('./WriteValueDialog.svelte'),
    reading.then((old) => ({ view, offset, old, label, order })),
  );
}
