import type { Params, Progress, Reply, RequestName } from '@app/contract/protocol';
import { request, type RequestOptions } from './bridge';

class Task {
  /** Null until the work has gone on long enough to report. */
  progress = $state.raw<Progress | null>(null);
  readonly controller = new AbortController();

  constructor(readonly label: string) {}
}

/** Work that reads nothing reports nothing, and must still be seen and cancelled. */
const SILENCE_MS = 600;

/** Long requests, which the status bar shows with their progress and Cancel. */
class Tasks {
  running = $state.raw<Task[]>([]);

  async run<Name extends RequestName>(
    label: string,
    name: Name,
    params: Params<Name>,
    { signal, onUpdate }: RequestOptions<Name> = {},
  ): Promise<Reply<Name>> {
    const task = new Task(label);
    const signals = signal ? [signal, task.controller.signal] : [task.controller.signal];
    const onProgress = (progress: Progress): void => void (task.progress = progress);
    const reply = request(name, params, { signal: AbortSignal.any(signals), onProgress, onUpdate });
    const silence = setTimeout(() => (task.progress ??= { fraction: null }), SILENCE_MS);
    // Not at once, since the caller may be a derived value, which must not change state.
    queueMicrotask(() => (this.running = [...this.running, task]));
    try {
      return await reply;
    } finally {
      clearTimeout(silence);
      this.running = this.running.filter((other) => other !== task);
    }
  }
}

export const tasks = new Tasks();
