import { toFailure } from '@app/errors';
import type { Params, Reply, RequestName } from '@app/contract/protocol';
import { request } from './bridge';
import { tasks } from './tasks.svelte';

/**
 * A component's question to the main process, asked again whenever what `params` reads changes. The last
 * answer stays while the next is `pending`, so nothing flickers. With a `taskLabel` it shows progress and Cancel.
 */
export class Query<Name extends RequestName> {
  value = $state.raw<Reply<Name> | undefined>();
  error = $state<string | null>(null);
  pending = $state(false);
  private attempt = $state(0);
  private previous: Promise<void> = Promise.resolve();

  constructor(name: Name, params: () => Params<Name> | null, taskLabel?: string) {
    // As text, so that equal parameters are not asked twice.
    const question = $derived(JSON.stringify(params()));
    $effect(() => {
      void this.attempt;
      const asked = JSON.parse(question) as Params<Name> | null;
      this.pending = asked !== null;
      this.error = null;
      if (asked === null) return this.settle(undefined, null);
      const controller = new AbortController();
      const { signal } = controller;
      // One at a time: a held arrow key must not start a worker for every repeat.
      this.previous = this.previous
        .then(() =>
          taskLabel ? tasks.run(taskLabel, name, asked, { signal }) : request(name, asked, { signal }),
        )
        .then(
          (value) => void (signal.aborted || this.settle(value, null)),
          (error: unknown) => void (signal.aborted || this.settle(undefined, toFailure(error).message)),
        );
      return () => controller.abort();
    });
  }

  /** The answer to the present question, and no older one. */
  get fresh(): Reply<Name> | undefined {
    return this.pending ? undefined : this.value;
  }

  retry(): void {
    this.attempt++;
  }

  private settle(value: Reply<Name> | undefined, error: string | null): void {
    this.value = value;
    this.error = error;
    this.pending = false;
  }
}
