import type { Answer, Outlook } from '@app/diagnose/answer';
import type { Done } from '@app/diagnose/solve';
import { cancelledError } from '@app/errors';
import { MAX_UNASKED_ANSWER } from '@app/limits';
import type { SourceRef } from '@app/contract/requests/request';
import type { Recipe, Step } from '@app/steps/catalogue';
import { request } from '../state/bridge';
import { messageOf } from '../state/notices.svelte';
import { tasks } from '../state/tasks.svelte';
import { until } from '../state/until.svelte';
import type { DocumentView } from '../state/view.svelte';
import { asAskedFor } from './asked-for';

export interface Answered extends Answer {
  /** Where the result is. */
  source: SourceRef;
}

/** Works out a document's Answer, from where its diagnosis stopped. */
export class Answering {
  /** The last one stays while the document is scanned again. */
  current = $state.raw<Answered | null>(null);
  /** What is known while there is no result: it is being worked out, is too large to make unasked, or failed. */
  begun = $state.raw<Done | null>(null);
  isWorking = $state(false);
  failure = $state<string | null>(null);
  /** The step that gave the document, where it is a stage. */
  madeBy: Step | null = null;

  private followed: Outlook | undefined;
  private work: Promise<void> = Promise.resolve();
  private controller = new AbortController();

  constructor(private readonly view: DocumentView) {}

  /** Undefined until the document, as it is now, has been scanned. */
  get outlook(): Outlook | undefined {
    const { isStale, inspection } = this.view.diagnosis;
    return isStale ? undefined : inspection?.outlook;
  }

  /** Starts on the latest outlook, once. */
  follow(): void {
    const { outlook, view } = this;
    if (!outlook || outlook === this.followed) return;
    this.followed = outlook;
    this.controller.abort();
    this.controller = new AbortController();
    this.isWorking = false;
    this.failure = null;
    if ('answer' in outlook) return this.show({ ...outlook.answer, source: view.whole }, null);
    const asked = this.madeBy && asAskedFor(this.madeBy, outlook.first, view.diagnosis.inspection!);
    if (asked) this.show({ ...asked, source: view.whole }, null);
    else if (view.size > MAX_UNASKED_ANSWER) this.show(null, outlook.first);
    else this.work = this.solve(outlook.first, MAX_UNASKED_ANSWER);
  }

  /** Waits for the diagnosis, and makes the result however large it is. Null where that fails, as the card then says. */
  async finish(): Promise<Answered | null> {
    const { diagnosis } = this.view;
    this.view.examine();
    if (diagnosis.interruption) void diagnosis.restart();
    await until(() => this.outlook ?? diagnosis.interruption);
    if (!this.outlook) return null;
    this.follow();
    await this.work;
    if (this.begun && !this.isWorking) this.work = this.solve(this.begun);
    await this.work;
    // The document may have been edited meanwhile.
    return this.outlook === this.followed ? this.current : this.finish();
  }

  close(): void {
    this.controller.abort();
    this.show(null, null);
  }

  private async solve(first: Done, maxSize?: number): Promise<void> {
    const { signal } = this.controller;
    this.begun = first;
    this.isWorking = true;
    this.failure = null;
    try {
      const solved = await solveAfter(this.view.whole, first.recipe, { maxSize, signal });
      this.show(solved && { ...solved, done: [first, ...solved.done] }, solved ? null : first);
    } catch (error) {
      if (signal.aborted) return;
      this.failure = messageOf(error);
      this.show(null, first);
    }
    this.isWorking = false;
  }

  private show(answer: Answered | null, begun: Done | null): void {
    if (this.current?.recipe.length) discard(this.current);
    this.current = answer;
    this.begun = begun;
  }
}

/** The caller must `discard` the result. */
export async function solveAfter(
  source: SourceRef,
  recipe: Recipe,
  { maxSize, signal }: { maxSize?: number; signal?: AbortSignal } = {},
): Promise<Answered | null> {
  const params = { source, recipe: [...recipe], maxSize };
  const solved = await tasks.run('Working out the answer', 'answer.solve', params, { signal });
  const answered = solved && { ...solved.answer, source: { document: solved.document } };
  if (!signal?.aborted) return answered;
  if (answered) discard(answered);
  throw cancelledError();
}

export function discard({ source: { document } }: Answered): void {
  void request('document.close', { document });
}
