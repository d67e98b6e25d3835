/** An arrangement of steps to return to, and how many edits lay behind when it gave way. */
interface Moment<Steps> {
  steps: Steps;
  position: number;
}

export interface HistoryState<Steps> {
  past: Moment<Steps>[];
  future: Moment<Steps>[];
  /** Edits past this position were undone before the steps changed, so they cannot be redone. */
  redoLimit: number | null;
}

export type Direction = 'undo' | 'redo';

/** One history of edits and steps. The main process holds the edits; this holds the steps, and their place among them. */
export class History<Steps> {
  /** How many edits lie behind, and how many there are with those undone. */
  edits = $state.raw({ position: 0, steps: 0 });
  state = $state.raw<HistoryState<Steps>>({ past: [], future: [], redoLimit: null });

  /** What Undo or Redo would act on. */
  next(direction: Direction): 'steps' | 'edit' | null {
    const { past, future, redoLimit } = this.state;
    const { position, steps } = this.edits;
    if ((direction === 'undo' ? past : future).at(-1)?.position === position) return 'steps';
    return (direction === 'undo' ? position > 0 : position < (redoLimit ?? steps)) ? 'edit' : null;
  }

  noteEdit(): void {
    const { past, future, redoLimit } = this.state;
    if (future.length > 0 || redoLimit !== null) this.state = { past, future: [], redoLimit: null };
  }

  noteSteps(before: Steps): void {
    const { position } = this.edits;
    this.state = { past: [...this.state.past, { steps: before, position }], future: [], redoLimit: position };
  }

  /** Gives the steps to go to, and keeps `present` for the way back. */
  travel(direction: Direction, present: Steps): Steps {
    const [from, to] = direction === 'undo' ? (['past', 'future'] as const) : (['future', 'past'] as const);
    const { steps, position } = this.state[from].at(-1)!;
    this.state = {
      ...this.state,
      [from]: this.state[from].slice(0, -1),
      [to]: [...this.state[to], { steps: present, position }],
    };
    return steps;
  }
}
