import { ENCODINGS } from '@app/encodings/catalogue';
import { preferences } from '../../state/preferences.svelte';
import { reportFailure } from '../../state/notices.svelte';
import type { DocumentView } from '../../state/view.svelte';
import { offsetDigits } from '../grid/layout';
import type { Motion } from '../motion';
import { ROW_HEIGHT } from '../wheel';
import { widthOf } from './measure';
import type { Cell, TextRow } from './rows';
import { TextLayout } from './text-layout';

/** The margins, and room for a line end's name after a full row. */
const MARGINS = 76;
const DIGIT_WIDTH = 7.2;
const MIN_TEXT_WIDTH = 120;

/** Which rows the Text view shows, and how the keyboard moves among them. Create it while a component starts. */
export class TextViewport {
  width = $state(innerWidth / 2);
  height = $state(innerHeight);
  rows = $state.raw<TextRow[]>([]);

  readonly wholeRows = $derived(Math.max(1, Math.floor(this.height / ROW_HEIGHT)));
  private readonly showInvisibles = $derived(preferences.current.showInvisibles);
  private readonly rightToLeft = $derived(preferences.current.rightToLeft);
  private readonly layout = $derived.by(() => {
    const { textPages, size, encoding } = this.view;
    const nelEndsLines = encoding !== null && ENCODINGS[encoding].group === 'EBCDIC';
    const width = Math.max(MIN_TEXT_WIDTH, this.width - MARGINS - offsetDigits(size) * DIGIT_WIDTH);
    return new TextLayout(textPages, size, {
      width,
      showInvisibles: this.showInvisibles,
      rightToLeft: this.rightToLeft,
      nelEndsLines,
      widthOf,
    });
  });

  /** Each move starts from where the one before ended. */
  private moves: Promise<void> = Promise.resolve();

  constructor(private readonly view: DocumentView) {
    $effect(() => {
      let superseded = false;
      void this.screenful(this.layout, view.top, this.wholeRows).then((rows) => {
        if (superseded) return;
        this.rows = rows;
        view.bottom = Math.min(rows.at(-1)?.end ?? 0, view.size);
      });
      return () => (superseded = true);
    });
    $effect(() => {
      const { revealing } = view;
      if (revealing === null) return;
      view.revealing = null;
      void this.queue(() => this.reveal(revealing, Math.floor(this.wholeRows / 3)));
    });
  }

  scrollBy(rows: number): void {
    void this.queue(() => this.scroll(rows));
  }

  move(motion: Motion, extend: boolean): Promise<void> {
    return this.queue(async () => {
      const target = await this.targetOf(motion);
      this.view.selection.moveTo(target, extend);
      if (motion.startsWith('page'))
        await this.scroll(motion === 'page-up' ? -this.wholeRows : this.wholeRows);
      await this.reveal(target);
    });
  }

  revealCaret(): Promise<void> {
    return this.queue(() => this.reveal(this.view.selection.head));
  }

  /** The grapheme or line end that holds `offset`. */
  async cellAt(offset: number): Promise<Cell> {
    return (await this.layout.rowAt(offset)).cells.findLast((cell) => cell.offset <= offset)!;
  }

  private queue(move: () => Promise<void>): Promise<void> {
    return (this.moves = this.moves.then(move).catch(reportFailure));
  }

  /** Near the end it starts higher up, so that the screen stays full. */
  private async screenful(layout: TextLayout, top: number, wholeRows: number): Promise<TextRow[]> {
    const rows = await layout.rowsFrom(top, wholeRows + 1);
    if (rows.length >= wholeRows || !rows[0]?.start) return rows;
    return layout.rowsFrom((await layout.rowAt(top, rows.length - wholeRows)).start, wholeRows);
  }

  private onScreen(): Promise<TextRow[]> {
    return this.screenful(this.layout, this.view.top, this.wholeRows);
  }

  private async scroll(rows: number): Promise<void> {
    const [first] = await this.onScreen();
    if (first) this.view.top = (await this.layout.rowAt(first.start, rows)).start;
  }

  private async reveal(offset: number, rowsAbove?: number): Promise<void> {
    const rows = (await this.onScreen()).slice(0, this.wholeRows);
    const isAbove = offset < rows[0]!.start;
    if (!isAbove && offset < rows.at(-1)!.end) return;
    this.view.top = (
      await this.layout.rowAt(offset, -(rowsAbove ?? (isAbove ? 0 : this.wholeRows - 1)))
    ).start;
  }

  private async targetOf(motion: Motion): Promise<number> {
    const { head } = this.view.selection;
    const row = await this.layout.rowAt(head);
    const index = row.cells.findLastIndex(({ offset }) => offset <= head);
    const cellIn = async (distance: number): Promise<number> => {
      const { cells } = await this.layout.rowAt(head, distance);
      return (cells[index] ?? cells.at(-1)!).offset;
    };
    switch (motion) {
      case 'left':
      case 'right':
        if ((motion === 'right') !== row.rightToLeft) return row.cells[index + 1]?.offset ?? row.end;
        return (
          (await this.layout.rowAt(Math.max(0, head - 1))).cells.findLast(({ offset }) => offset < head)
            ?.offset ?? 0
        );
      case 'up':
      case 'down':
        return cellIn(motion === 'up' ? -1 : 1);
      case 'page-up':
      case 'page-down':
        return cellIn(motion === 'page-up' ? -this.wholeRows : this.wholeRows);
      case 'row-start':
        return row.start;
      case 'row-end':
        return row.cells.at(-1)!.offset;
      case 'start':
        return 0;
      case 'end':
        return this.view.size;
    }
  }
}
