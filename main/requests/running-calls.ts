import { setTimeout as sleep } from 'node:timers/promises';

/** A request that waits on a system dialog or a hung disk must not keep the application from quitting. */
const MAX_WIND_DOWN_MS = 2000;

interface RunningCall {
  id: number;
  controller: AbortController;
  ended: Promise<unknown>;
}

/** The requests in progress, by the window's number for them. */
export class RunningCalls {
  private readonly running = new Set<RunningCall>();

  run<Result>(id: number, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    const result = work(controller.signal);
    const forget = (): boolean => this.running.delete(call);
    const call: RunningCall = { id, controller, ended: result.then(forget, forget) };
    this.running.add(call);
    return result;
  }

  cancel(id: number): void {
    for (const call of this.running) if (call.id === id) call.controller.abort();
  }

  async cancelAll(): Promise<void> {
    for (const { controller } of this.running) controller.abort();
    await Promise.race([Promise.all([...this.running].map(({ ended }) => ended)), sleep(MAX_WIND_DOWN_MS)]);
  }
}
