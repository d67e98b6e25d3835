import type { Splice } from '@app/contract/requests/edits';
import { fromFailure, usageError } from '@app/errors';
import { MAX_RECIPE_STEPS, maxAutomaticDecompression } from '@app/limits';
import { STEPS, type Recipe, type Step } from '@app/steps/catalogue';
import { findTypeMismatch, formatStep, makeStep, outputTypeOf, type TypeMismatch } from '@app/steps/recipe';
import { History, type Direction } from './history.svelte';
import { movedBy } from './ranges';
import { Stage } from './stage.svelte';
import { DocumentView } from './view.svelte';

export interface Entry {
  step: Step;
  enabled: boolean;
  /** The user has lifted the limit on what it may decompress to. */
  unlimited?: boolean;
}

/** What undo goes back to. `selected` is an index into `entries`, or `SOURCE`. */
export interface Arrangement {
  entries: Entry[];
  selected: number;
}

export const SOURCE = -1;

const recipeOf = (entries: Entry[]): Step[] =>
  entries.filter(({ enabled }) => enabled).map(({ step }) => step);

function checkLength({ length }: Entry[]): void {
  if (length > MAX_RECIPE_STEPS) throw usageError(`A recipe has at most ${MAX_RECIPE_STEPS} steps.`);
}

/** A tab's recipe, with the stage that each step gives. */
export class Pipeline {
  entries = $state.raw<Entry[]>([]);
  selected = $state(SOURCE);
  /** Beside `entries`; null for a step that is disabled or cannot run. */
  stages = $state.raw<(Stage | null)[]>([]);
  readonly history = new History<Arrangement>();
  /** Stays on show while the step that edits it runs. */
  private editing = $state.raw<DocumentView | null>(null);

  readonly recipe = $derived(recipeOf(this.entries));
  /** Its `index` is into `entries`. */
  readonly mismatch = $derived.by((): TypeMismatch | null => {
    const found = findTypeMismatch(this.recipe);
    return (
      found && { ...found, index: this.entries.findIndex(({ step }) => step === this.recipe[found.index]) }
    );
  });
  /** The selected stage, or the last before it that has an output. */
  readonly shown = $derived(
    this.stages.findLastIndex((stage, index) => index <= this.selected && stage?.view),
  );
  readonly view = $derived.by(() => this.editing ?? this.stages[this.shown]?.view ?? this.source);

  constructor(readonly source: DocumentView) {}

  get arrangement(): Arrangement {
    return { entries: this.entries, selected: this.selected };
  }

  /** Puts steps after the selected one, with the decode or encode that they need to fit there. */
  insert(steps: Recipe, replacesLater = false): void {
    const before = this.entries.slice(0, this.selected + 1);
    const given = outputTypeOf(recipeOf(before));
    const encoding = given === 'text' ? 'utf-8' : (this.view.encoding ?? 'utf-8');
    const fits = STEPS[steps[0]!.name].input === given;
    const adapter = fits ? [] : [makeStep(given === 'text' ? 'encode' : 'decode', { encoding })];
    const entries = [...before, ...[...adapter, ...steps].map((step) => ({ step, enabled: true }))];
    this.edit([...entries, ...(replacesLater ? [] : this.entries.slice(before.length))], entries.length - 1);
  }

  /** Carries on from the stage on show, as a finding's fix does. */
  continueWith(steps: Recipe): void {
    this.selected = this.shown;
    this.insert(steps, true);
  }

  replaceAll(recipe: Recipe): void {
    this.edit(
      recipe.map((step) => ({ step, enabled: true })),
      recipe.length - 1,
    );
  }

  change(index: number, changes: Partial<Entry>): void {
    this.edit(this.entries.with(index, { ...this.entries[index]!, ...changes }), this.selected);
  }

  move(from: number, to: number): void {
    this.edit(this.entries.toSpliced(from, 1).toSpliced(to, 0, this.entries[from]!), to);
  }

  remove(index: number): void {
    this.edit(this.entries.toSpliced(index, 1), Math.min(index, this.entries.length - 2));
  }

  /**
   * Changes the steps so as to edit the stage on show. Its view goes on to the new output, so the keyboard, the cursor
   * and the rows stay where they are. With `continues` it is one undo step with the change before.
   */
  async editShown(
    { entries, selected }: Arrangement,
    splice: Splice,
    place: () => void,
    continues: boolean,
  ): Promise<void> {
    checkLength(entries);
    const { view } = this;
    const { document, display, diagnosis, changes, bookmarks } = view;
    const left = Object.assign(new DocumentView(document, display, diagnosis.known), { changes, bookmarks });
    left.diagnosis.choose(diagnosis.chosen);
    left.answering.madeBy = view.answering.madeBy;
    this.stages[this.shown]!.showIn(left);
    this.editing = view;
    this.edit(entries, selected, continues);
    try {
      const stage = this.stages.findLast((some, index) => some && index <= selected);
      const output = await stage?.output;
      if (output) await view.advance(output.document, undefined, splice, place);
      if (output && this.stages.includes(stage!)) {
        Object.assign(view, { changes: output.changes, bookmarks: movedBy(bookmarks, splice) });
        view.answering.madeBy = output.answering.madeBy;
        output.stop();
        stage!.showIn(view);
      } else view.stop();
      if (stage?.failure) throw fromFailure(stage.failure);
    } finally {
      this.editing = null;
    }
  }

  travel(direction: Direction): void {
    this.arrange(this.history.travel(direction, this.arrangement));
  }

  /** Runs what has no output yet: what changed, what failed and what was cancelled. */
  arrange({ entries, selected }: Arrangement): void {
    this.entries = entries;
    this.selected = selected;
    const old = this.stages.filter((stage) => stage !== null);
    const firstFailure = old.findIndex(({ failure }) => failure);
    const reusable = firstFailure < 0 ? old : old.slice(0, firstFailure);
    let input: Promise<DocumentView | null> = this.source.whenSettled();
    let key = `${this.source.whole.revision}\n`;
    this.stages = entries.map(({ step, enabled, unlimited }, index) => {
      if (!enabled || index >= (this.mismatch?.index ?? Infinity)) return null;
      key += `${formatStep(step)}${unlimited ? '!' : ''}\n`;
      const limit = unlimited ? undefined : maxAutomaticDecompression(this.source.size);
      const stage = reusable.find((kept) => kept.key === key) ?? new Stage(key, step, input, limit);
      input = stage.passedOn();
      return stage;
    });
    for (const stage of old) if (!this.stages.includes(stage)) stage.close();
  }

  close(): void {
    for (const stage of this.stages) stage?.close();
    this.source.close();
  }

  private edit(entries: Entry[], selected: number, continues = false): void {
    checkLength(entries);
    if (!continues) this.history.noteSteps(this.arrangement);
    this.arrange({ entries, selected });
  }
}
