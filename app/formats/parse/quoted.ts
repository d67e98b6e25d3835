import { dataErrorAt } from '../../errors';
import { ByteReader, code } from './reader';
import { Surroundings } from './surroundings';

const LINE_FEED = code('\n');
const JOINER = /^(\|\||\+|,?[xX]?)$/;
const TRAILER = /^(::bytea|[);,])*$/i;

/**
 * Keeps what is inside the quotes of `X'0F' || '0F'` and turns the rest into line ends, so that the digits keep
 * their offsets. It starts just after the first quote.
 */
export class QuotedReader extends ByteReader {
  private inside = true;
  private readonly surroundings = new Surroundings();

  /** With `single`, a further string names the format instead of continuing the digits. */
  constructor(
    private readonly quote: number,
    private readonly single: boolean,
  ) {
    super();
  }

  protected take(byte: number): void {
    if (this.inside && byte !== this.quote) return this.emit(byte);
    if (this.inside) this.inside = false;
    else if (byte === this.quote && !this.single && this.surroundings.accept(JOINER)) this.inside = true;
    else this.surroundings.add(byte, this.offset);
    this.emit(LINE_FEED);
  }

  protected finish(): void {
    if (this.inside) throw dataErrorAt(this.offset, 'The closing quote is missing');
    this.surroundings.expect(this.single ? /^(,(['"])(hex|base64(url)?)\2)?[);,]*$/i : TRAILER);
  }
}
