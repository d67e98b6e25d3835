import { flushSync, tick, untrack } from 'svelte';
import { MIB } from '@app/numbers';
import { afterPaint, launch } from '../state/launch.svelte';
import { preferences } from '../state/preferences.svelte';
import { until } from '../state/until.svelte';
import type { DocumentView } from '../state/view.svelte';

const MAX_WAIT_MS = 400;

export function isAnswerNear({ size, answering }: DocumentView): boolean {
  return size <= MIB && !answering.current && preferences.current.showAnswer;
}

/** A small document waits a moment for its card, instead of holding it up and then moving down. */
class HeadStart {
  isOn = $state(false);
  /** The controls wait too, but only before their first showing: then they are slow, and cannot blink. */
  holdsControls = $state(false);
  private isFirst = true;

  /** Call it while a tab's page starts. */
  begin(view: () => DocumentView): void {
    untrack(() => {
      this.isOn = launch.painted && isAnswerNear(view());
      this.holdsControls = this.isOn && this.isFirst;
    });
    this.isFirst = false;
    $effect(() => {
      if (!this.isOn) return;
      if (!isAnswerNear(view())) void afterPaint().then(() => this.end());
      const timer = setTimeout(() => this.end(), MAX_WAIT_MS);
      const onKey = (): void => flushSync(() => this.end());
      addEventListener('keydown', onKey, true);
      return () => {
        clearTimeout(timer);
        removeEventListener('keydown', onKey, true);
      };
    });
  }

  private end(): void {
    this.isOn = this.holdsControls = false;
  }
}

export const headStart = new HeadStart();

/** Resolves once the controls are there to take the keyboard, since a command can come before them. */
export async function afterControls(): Promise<void> {
  await until(() => launch.painted && !headStart.isOn);
  await tick();
}
