import { SvelteSet } from 'svelte/reactivity';
import type { Acceptance, Certainty, ChangeGroup, ListedChange, Review } from '@app/diagnose/review/types';
import type { ConvertRequest } from '@app/encodings/convert/request';

/** On level 1 a group, shown by its first place. On level 2 a place, or with none those that are not listed. */
export interface ReviewRow {
  group: ChangeGroup;
  level: 1 | 2;
  place: ListedChange | null;
}

const idOf = ({ places }: ChangeGroup): number => places[0]!.id;

function setMember<Member>(set: Set<Member>, member: Member, isIn: boolean): void {
  if (isIn) set.add(member);
  else set.delete(member);
}

/** What the user has decided in one review. It outlives the dialog, which closes to show a change in the data. */
export class Choices {
  format: ConvertRequest;
  current = $state(0);
  scrollTop = $state(0);
  readonly expanded = new SvelteSet<ChangeGroup>();
  /** A repair that is in doubt is made only when asked for. */
  private readonly certainties = new SvelteSet<Certainty>(['proved', 'guess']);
  private readonly contraryGroups = new SvelteSet<ChangeGroup>();
  private readonly contraryPlaces = new SvelteSet<ListedChange>();

  readonly rows = $derived.by(() =>
    this.review.groups.flatMap((group): ReviewRow[] => {
      const { places, count } = group;
      const inside = this.expanded.has(group) ? [...places, ...(count > places.length ? [null] : [])] : [];
      return [
        { group, level: 1, place: places[0]! },
        ...inside.map((place) => ({ group, level: 2 as const, place })),
      ];
    }),
  );

  /** How many changes of each certainty will be made, listed or not. */
  readonly made = $derived.by(() => {
    const { counts, groups } = this.review;
    const made = { guess: 0, unsure: 0, proved: 0 };
    for (const certainty of this.certainties) made[certainty] = counts[certainty];
    for (const group of groups) {
      const { certainty, count } = group;
      if (certainty) made[certainty] += this.madeIn(group) - (this.certainties.has(certainty) ? count : 0);
    }
    return made;
  });

  constructor(readonly review: Review) {
    const { encoding, ownEncoding, bom } = review.plan;
    this.format = $state({
      from: encoding,
      to: [ownEncoding],
      bom: bom ? 'add' : 'strip',
      eol: 'keep',
      onError: 'fail',
    });
  }

  get acceptance(): Acceptance {
    return {
      certainties: [...this.certainties],
      groups: [...this.contraryGroups].map(idOf),
      changes: [...this.contraryPlaces].map(({ id }) => id),
    };
  }

  /** Without `place`, whether the group's unlisted changes are. */
  isMade(group: ChangeGroup, place: ListedChange | null = null): boolean {
    if (!group.certainty) return false;
    const asGroup = this.certainties.has(group.certainty) !== this.contraryGroups.has(group);
    return asGroup !== (place !== null && this.contraryPlaces.has(place));
  }

  madeIn(group: ChangeGroup): number {
    const contrary =
      this.contraryPlaces.size && group.places.filter((place) => this.contraryPlaces.has(place)).length;
    return this.isMade(group) ? group.count - contrary : contrary;
  }

  toggle({ group, level, place }: ReviewRow): void {
    if (!group.certainty || !place) return;
    if (this.review.isIndivisible) return this.toggleAll(group.certainty);
    if (level === 2) return setMember(this.contraryPlaces, place, !this.contraryPlaces.has(place));
    const isWanted = this.madeIn(group) < group.count;
    this.forget(group);
    setMember(this.contraryGroups, group, isWanted !== this.certainties.has(group.certainty));
  }

  toggleAll(certainty: Certainty): void {
    const isWanted = this.made[certainty] < this.review.counts[certainty];
    for (const group of this.review.groups) if (group.certainty === certainty) this.forget(group);
    setMember(this.certainties, certainty, isWanted);
  }

  private forget(group: ChangeGroup): void {
    this.contraryGroups.delete(group);
    for (const place of group.places) this.contraryPlaces.delete(place);
  }
}
