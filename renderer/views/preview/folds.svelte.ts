import { endOf } from '@app/bytes/places';
import type { Fold } from '@app/parts/preview/types';

/** The folded branches of an outline. Those inside another stay folded when that is opened. */
export class Folds {
  /** In order of offset. */
  private all = $state.raw<Fold[]>([]);

  readonly outermost = $derived.by(() => {
    const found: Fold[] = [];
    for (const fold of this.all) if (!found.at(-1) || fold.offset >= endOf(found.at(-1)!)) found.push(fold);
    return found;
  });

  around(offset: number): Fold | undefined {
    return this.outermost.find((fold) => fold.offset <= offset && offset < endOf(fold));
  }

  add(fold: Fold): void {
    this.all = [...this.all, fold].sort((a, b) => a.offset - b.offset);
  }

  /** Opens the branch that begins here. */
  open(offset: number): void {
    this.all = this.all.filter((fold) => fold.offset !== offset);
  }

  /** Opens every branch that hides the row that begins here. */
  uncover(offset: number): void {
    this.all = this.all.filter((fold) => offset <= fold.offset || offset >= endOf(fold));
  }

  /** Where an offset lies on the scrollbar, on which a folded branch takes one byte. */
  placeOf(offset: number): number {
    const hidden = (fold: Fold): number => Math.max(0, Math.min(offset, endOf(fold)) - fold.offset - 1);
    return this.outermost.reduce((place, fold) => place - hidden(fold), offset);
  }

  offsetAt(place: number): number {
    return this.outermost.reduce(
      (offset, fold) => (offset > fold.offset ? offset + fold.length - 1 : offset),
      place,
    );
  }
}
