import type { EncodingName } from '@app/encodings/catalogue';
import { toFailure, type Failure } from '@app/errors';
import { STEPS, type Step } from '@app/steps/catalogue';
import type { StepNote } from '@app/steps/step-runner';
import { spliceOf } from '../editing/edit-steps';
import { withChange } from './ranges';
import { tasks } from './tasks.svelte';
import { DocumentView } from './view.svelte';

/** The output of one step. It starts as soon as its input is there, and holds a document until it is closed. */
export class Stage {
  view = $state.raw<DocumentView | null>(null);
  input = $state.raw<DocumentView | null>(null);
  notes = $state.raw<StepNote[]>([]);
  failure = $state.raw<Failure | null>(null);
  /** Null where this step or an earlier one failed. */
  output: Promise<DocumentView | null>;
  private readonly controller = new AbortController();

  constructor(
    /** Names everything that the output depends on, so an unchanged stage is not run again. */
    readonly key: string,
    private readonly step: Step,
    input: Promise<DocumentView | null>,
    private readonly maxDecompressed: number | undefined,
  ) {
    this.output = input.then((view) => view && this.run(view));
  }

  /** What the next step runs on: nothing while the output is cut off, or a nested bomb would fill the limit at every layer. */
  async passedOn(): Promise<DocumentView | null> {
    const view = await this.output;
    return this.notes.some(({ kind }) => kind === 'limit') ? null : view;
  }

  /** Shows the same output through another view. */
  showIn(view: DocumentView): void {
    this.view = view;
    this.output = Promise.resolve(view);
  }

  close(): void {
    this.controller.abort();
    void this.output.then((view) => view?.close());
  }

  private async run(input: DocumentView): Promise<DocumentView | null> {
    const { step, maxDecompressed } = this;
    const { label, output } = STEPS[step.name];
    this.input = input;
    try {
      const params = { source: input.whole, step, maxDecompressed };
      const { document, notes } = await tasks.run(label, 'recipe.runStep', params, {
        signal: this.controller.signal,
      });
      this.notes = notes;
      const encoding: EncodingName | null = output === 'text' ? 'utf-8' : null;
      const view = new DocumentView(document, input.display, encoding);
      view.answering.madeBy = step;
      const splice = spliceOf(step);
      if (splice) view.changes = withChange(input.whole.revision === undefined ? input.changes : [], splice);
      return (this.view = view);
    } catch (error) {
      this.failure = toFailure(error);
      return null;
    }
  }
}
