import { detached } from '../bytes/views';

const MAX_SIZE = 50_000;

/** Whether something has held every time that the judge ruled on it. One ruling against is final. */
export class Rulings {
  private readonly rulings = new Map<string, boolean>();

  /** Undefined before the first ruling. */
  get(key: string): boolean | undefined {
    return this.rulings.get(key);
  }

  add(key: string, holds: boolean): void {
    const known = this.rulings.get(key);
    if (known === undefined && this.rulings.size < MAX_SIZE) this.rulings.set(detached(key), holds);
    else if (known && !holds) this.rulings.set(key, false);
  }
}
