import { oddness } from '../../judge';
import { USUAL_SUSPECTS } from '../likely-mistakes';
import { oddestStretch, tellingFields } from '../line/odd-words';
import { rankReadings } from '../line/rank-readings';

/** What misreading leaves in Western text, whether or not any reading can undo it. */
const REMAINS = /[À-ÿ][\x80-\xbf\u0152-\u2122]|[À-ÿ]{3}|[a-z][ÃÂ]|[\x80-\x9f]/;
/** In bits. */
const MIN_ODDNESS = 12;
/** Beside text that is known to be garbled a doubt is enough. Alone, a field must leave hardly any. */
const MAX_SOUNDNESS = { afterRepair: 0.1, alone: 0.02 };
const MAX_REMEMBERED_FIELDS = 4096;

/** Finds the fields that still look garbled. */
export class Leftovers {
  private readonly remembered = new Map<string, boolean>();

  /** Among many lines, only a field that reads very oddly counts. */
  constructor(
    private readonly isAfterRepair: boolean,
    private readonly areMany: boolean,
  ) {}

  in(line: string): string[] {
    return tellingFields(line)
      .map(({ start, end }) => line.slice(start, end))
      .filter((field) => (!this.areMany || oddestStretch(field, MIN_ODDNESS)) && this.looksGarbled(field));
  }

  private looksGarbled(field: string): boolean {
    if (this.remembered.size === MAX_REMEMBERED_FIELDS) this.remembered.clear();
    if (!this.remembered.has(field)) {
      const { readings, soundness } = rankReadings(field, USUAL_SUSPECTS);
      const maxSoundness = this.isAfterRepair ? MAX_SOUNDNESS.afterRepair : MAX_SOUNDNESS.alone;
      const isPastRepair = this.isAfterRepair && readings.length === 0 && REMAINS.test(field);
      this.remembered.set(field, isPastRepair ? oddness(field) > MIN_ODDNESS : soundness < maxSoundness);
    }
    return this.remembered.get(field)!;
  }
}
