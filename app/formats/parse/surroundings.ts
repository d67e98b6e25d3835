import { dataErrorAt } from '../../errors';
import { visibleText } from '../../visible-text';
import { CutError, ELLIPSIS } from './cut';
import { SPACES } from './reader';

const MAX_LENGTH = 400;
const CUT_MARK = new RegExp(`^${ELLIPSIS}`);

/** Collects the code between and after a literal's parts, without its white space, so that none is passed over unseen. */
export class Surroundings {
  private text = '';
  private start = 0;

  add(byte: number, offset: number): void {
    if (SPACES[byte]) return;
    if (this.text === '') this.start = offset;
    this.text += String.fromCharCode(byte);
    if (this.text.length > MAX_LENGTH) this.refuse();
  }

  /** Starts afresh if the code so far matches. */
  accept(pattern: RegExp): boolean {
    if (!pattern.test(this.text)) return false;
    this.text = '';
    return true;
  }

  expect(pattern: RegExp): void {
    if (CUT_MARK.test(this.text)) throw new CutError(this.start);
    if (!this.accept(pattern)) this.refuse();
  }

  private refuse(): never {
    const shown = visibleText(Buffer.from(this.text.slice(0, 12), 'latin1').toString());
    throw dataErrorAt(this.start, `The literal is followed by something else, "${shown}",`);
  }
}
