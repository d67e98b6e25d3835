import type { Params } from '@app/contract/protocol';
import type { Edited, EditState, Splice } from '@app/contract/requests/edits';
import { describeSize } from '@app/numbers';
import { visibleText } from '@app/visible-text';
import { request } from '../state/bridge';
import type { Direction } from '../state/history.svelte';
import { notices } from '../state/notices.svelte';
import { SOURCE, type Pipeline } from '../state/pipeline.svelte';
import { tasks } from '../state/tasks.svelte';
import { Turns } from '../state/turns';
import type { DocumentView } from '../state/view.svelte';

export type Change = Pick<Params<'edit.splice'>, 'offset' | 'remove' | 'content'>;
export type Replacement = Omit<Params<'edit.replace'>, 'document'>;
/** Sets the selection once the bytes have changed. */
export type Place = (splice: Splice) => void;

/** Changes a tab's bytes and saves them. Whatever changes them must be called in a turn. */
export class Editor {
  readonly turns = new Turns();
  isModified = $state(false);
  /** Something slow is being done to the bytes, which other commands need not wait for. */
  isOccupied = false;
  /** Edits of one run are one undo step. Not from 0, since a page before this one may have made some. */
  private run = Date.now();
  /** The history of steps as the last edit left it. */
  private stepsAtLastEdit: unknown;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly onSaved: () => void,
  ) {
    this.turns.take(() => this.load());
  }

  private get document(): number {
    return this.pipeline.source.document.id;
  }

  /** Takes over the bookmarks of the file, and the edits from before a crash of the page. */
  private async load(): Promise<void> {
    const state = await request('edit.state', { document: this.document });
    if (state.revision === this.pipeline.source.whole.revision) return this.adopt(state);
    await this.advance({ state, splice: { offset: 0, removed: 0, inserted: 0 }, warning: null }, () => {});
  }

  /** With `continues` it is undone together with the edit before. */
  async splice(view: DocumentView, change: Change, place: Place, continues = false): Promise<void> {
    const { pipeline, document } = this;
    continues &&= this.stepsAtLastEdit === pipeline.history.state;
    if (view === pipeline.source) {
      if (!continues) this.run++;
      const edited = await request('edit.splice', { document, ...change, run: this.run });
      pipeline.history.noteEdit();
      await this.advance(edited, place);
    } else await (await import('./stage-edits')).spliceStage(pipeline, change, place, continues);
    this.stepsAtLastEdit = pipeline.history.state;
  }

  /** Gives how many matches were replaced. */
  replace(view: DocumentView, replacement: Replacement, place: Place): Promise<number> {
    const { pipeline, document } = this;
    return this.occupy(async () => {
      if (view !== pipeline.source)
        return (await import('./stage-edits')).replaceInStage(pipeline, replacement, place);
      const edited = await tasks.run('Replacing', 'edit.replace', { document, ...replacement });
      if (!edited) return 0;
      pipeline.history.noteEdit();
      await this.advance(edited, place);
      return edited.count;
    });
  }

  async travel(direction: Direction): Promise<void> {
    const { pipeline, document } = this;
    const next = pipeline.history.next(direction);
    if (next === 'steps') pipeline.travel(direction);
    if (next !== 'edit') return;
    const position = pipeline.history.edits.position + (direction === 'undo' ? -1 : 1);
    await this.advance(await request('edit.goTo', { document, position }), ({ offset, inserted }) => {
      const { source } = pipeline;
      pipeline.selected = SOURCE;
      // In text the caret goes where typing would have left it; in the grid, onto the byte that changed.
      source.moveTo({ offset: offset + (source.display.mode === 'text' ? inserted : 0), length: 0 });
    });
  }

  async save(as: boolean): Promise<void> {
    const result = await this.occupy(() => tasks.run('Saving', 'edit.save', { document: this.document, as }));
    if (result.outcome === 'refused') {
      const action = { label: 'Save As…', run: () => this.save(true) };
      notices.show({ tone: 'bad', message: result.message, action });
    }
    if (result.outcome !== 'saved') return;
    const { state, warning } = result;
    this.noteSaved();
    const saved = `Saved ${visibleText(state.document.name)} (${describeSize(state.document.size)}).`;
    notices.show({ tone: warning ? 'warn' : 'good', message: warning ? `${saved} ${warning}` : saved });
  }

  noteSaved(): void {
    // In a turn, since an edit from before the save may still be on its way to the screen.
    this.turns.take(() => this.load());
    this.onSaved();
  }

  private async occupy<Result>(work: () => Promise<Result>): Promise<Result> {
    this.isOccupied = true;
    try {
      return await work();
    } finally {
      this.isOccupied = false;
    }
  }

  private async advance({ state, splice, warning }: Edited, place: Place): Promise<void> {
    const { pipeline } = this;
    if (warning) notices.show({ tone: 'warn', message: warning });
    await pipeline.source.advance(state.document, state.revision, splice, () => {
      this.adopt(state);
      place(splice);
    });
    if (pipeline.entries.length > 0) pipeline.arrange(pipeline.arrangement);
  }

  private adopt({ document, position, steps, isModified, bookmarks }: EditState): void {
    const { source, history } = this.pipeline;
    history.edits = { position, steps };
    this.isModified = isModified;
    if (document.path !== source.document.path) source.document = document;
    if (bookmarks.length + source.bookmarks.length > 0) source.bookmarks = bookmarks;
  }
}
