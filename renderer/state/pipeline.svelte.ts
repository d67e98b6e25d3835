import { usageError } from '@app/errors';
import { MAX_RECIPE_STEPS, maxAutomaticDecompression } from '@app/limits';
import { STEPS, type Recipe, type Step } from '@app/steps/catalogue';
import { findTypeMismatch, formatStep, makeStep, outputTypeOf, type TypeMismatch } from '@app/steps/recipe';
import { Stage } from './stage.svelte';
import type { DocumentView } from './view.svelte';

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

/** A tab's recipe, with the stage that each step gives. */
export class Pipeline {
  entries = $state.raw<Entry[]>([]);
  selected = $state(SOURCE);
  /** Beside `entries`; null for a step that is disabled or cannot run. */
  stages = $state.raw<(Stage | null)[]>([]);
  private past = $state.raw<Arrangement[]>([]);
  private future = $state.raw<Arrangement[]>([]);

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
  readonly view = $derived.by(() => this.stages[this.shown]?.view ?? this.source);
  readonly canUndo = $derived(this.past.length > 0);
  readonly canRedo = $derived(this.future.length > 0);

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

  undo(): void {
    this.future = [...this.future, this.arrangement];
    this.arrange(this.past.at(-1)!);
    this.past = this.past.slice(0, -1);
  }

  redo(): void {
    this.past = [...this.past, this.arrangement];
    this.arrange(this.future.at(-1)!);
    this.future = this.future.slice(0, -1);
  }

  /** Runs what has no output yet: what changed, what failed and what was cancelled. */
  arrange({ entries, selected }: Arrangement): void {
    this.entries = entries;
    this.selected = selected;
    const old = this.stages.filter((stage) => stage !== null);
    const firstFailure = old.findIndex(({ failure }) => failure);
    const reusable = firstFailure < 0 ? old : old.slice(0, firstFailure);
    let input: Promise<DocumentView | null> = Promise.resolve(this.source);
    let key = '';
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

  private edit(entries: Entry[], selected: number): void {
    if (entries.length > MAX_RECIPE_STEPS)
      throw usageError(`A recipe has at most ${MAX_RECIPE_STEPS} steps.`);
    this.past = [...this.past, this.arrangement];
    this.future = [];
    this.arrange({ entries, selected });
  }
}
