import { SIGN_STARTS, SIGNS, type NotationName } from '../../characters/notations/signs';
import { Sieve } from '../../bytes/sieve';
import { siftedSegments } from '../../garbling/line-segments';

const MAX_LINES = 300;
const NAMES = Object.keys(SIGNS) as NotationName[];

const sieveFor = (names: readonly NotationName[]): Sieve => new Sieve(names.map((name) => SIGN_STARTS[name]));
const ANY_SIGN = sieveFor(NAMES);

/** Keeps, for each notation of escapes, the first lines that have its sign. */
export class SignedLines {
  private readonly lines = new Map(NAMES.map((name): [NotationName, string[]] => [name, []]));
  private wanted = NAMES;
  private sieve = ANY_SIGN;

  /** Takes the text in blocks of whole segments. */
  add(block: Buffer): void {
    const hasRoom = (name: NotationName): boolean => this.lines.get(name)!.length < MAX_LINES;
    for (const { line } of siftedSegments(block, this.sieve)) {
      for (const name of this.wanted)
        if (hasRoom(name) && SIGNS[name].test(line)) this.lines.get(name)!.push(line);
    }
    if (!this.wanted.every(hasRoom)) this.sieve = sieveFor((this.wanted = this.wanted.filter(hasRoom)));
  }

  end(): Map<NotationName, string[]> {
    return new Map([...this.lines].filter(([, lines]) => lines.length > 0));
  }
}
