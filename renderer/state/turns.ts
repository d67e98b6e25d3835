import { reportFailure } from './notices.svelte';

/** The next one waits for a promise that it returns. */
type Turn = () => unknown;

/**
 * Carries out a tab's keys and commands in the order they came. An edit is answered by the main process, and the next
 * key must start from the cursor that it leaves. With nothing waiting, a turn is taken at once.
 */
export class Turns {
  private readonly waiting: Turn[] = [];
  /** What a turn asks for as it starts is part of it, and goes before later keys. */
  private nested: Turn[] | null = null;
  private isBusy = false;

  take(turn: Turn): void {
    (this.nested ?? this.waiting).push(turn);
    if (!this.isBusy) void this.drain();
  }

  whenIdle(): Promise<void> {
    return new Promise((resolve) => this.take(resolve));
  }

  private async drain(): Promise<void> {
    this.isBusy = true;
    while (this.waiting.length > 0) {
      try {
        const working = this.start(this.waiting.shift()!);
        if (working instanceof Promise) await working;
      } catch (error) {
        reportFailure(error);
      }
    }
    this.isBusy = false;
  }

  private start(turn: Turn): unknown {
    this.nested = [];
    try {
      return turn();
    } finally {
      this.waiting.unshift(...this.nested);
      this.nested = null;
    }
  }
}
