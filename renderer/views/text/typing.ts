import type { ByteRange } from '@app/bytes/source';
import { ENCODINGS } from '@app/encodings/catalogue';
import type { Change } from '../../editing/editor.svelte';
import { Typist } from '../../editing/typist';
import { characterCovering } from '../../state/characters';
import { pageIndexOf } from '../../state/paging';
import type { DocumentView } from '../../state/view.svelte';
import type { TextViewport } from './viewport.svelte';

const BOM = 0xfeff;

/** Typing in the Text view, which goes by whole characters. */
export class TextTyping {
  private readonly typist: Typist;

  constructor(
    private readonly view: DocumentView,
    private readonly viewport: TextViewport,
  ) {
    this.typist = new Typist(view, {
      placeFor: (text) => this.placeFor(text),
      revealCursor: () => viewport.revealCaret(),
    });
  }

  type(text: string): void {
    this.typist.text(text);
  }

  endLine(): void {
    this.typist.text(() => this.lineEnd());
  }

  erase(direction: -1 | 1): void {
    this.typist.erase(direction, async (): Promise<ByteRange | null> => {
      const offset = this.view.selection.head + Math.min(0, direction);
      return offset < 0 || offset >= this.view.size ? null : this.viewport.cellAt(offset);
    });
  }

  /** That of the nearest line, which is at hand even while the document is being scanned. */
  private async lineEnd(): Promise<string> {
    const { encoding, selection, textPages, diagnosis } = this.view;
    const { offsets, codes } = await textPages.load(pageIndexOf(selection.cursor));
    const isEbcdic = encoding !== null && ENCODINGS[encoding].group === 'EBCDIC';
    const endsLine = (code: number): boolean => code === 0x0a || code === 0x0d || (isEbcdic && code === 0x85);
    const next = codes.findIndex((code, index) => endsLine(code) && offsets[index]! >= selection.start);
    const at = next < 0 ? codes.findLastIndex(endsLine) : next;
    if (at < 0) {
      const { crlf = 0, lf = 0 } = diagnosis.inspection?.lineEnds ?? {};
      return crlf > lf ? '\r\n' : '\n';
    }
    const first = codes[at] === 0x0a ? at - 1 : at;
    return codes[first] === 0x0d && (codes[first + 1] ?? 0x0a) === 0x0a
      ? '\r\n'
      : String.fromCharCode(codes[at]!);
  }

  /** Text goes between characters, and after a BOM. Overwriting stops at the end of the line. */
  private async placeFor(text: string): Promise<Omit<Change, 'content'>> {
    const { selection, inserts, textPages } = this.view;
    const cell = await this.viewport.cellAt(selection.start);
    const first = cell.offset === 0 ? characterCovering(await textPages.load(0), 0) : undefined;
    const offset = first?.code === BOM ? first.length : selection.range ? selection.start : cell.offset;
    let end = Math.max(offset, selection.range ? selection.start + selection.range.length : 0);
    const overwrites = !inserts && !selection.range && !/[\r\n\x85]/.test(text);
    for (let left = overwrites ? [...new Intl.Segmenter().segment(text)].length : 0; left > 0; left--) {
      const next = await this.viewport.cellAt(end);
      if (next.kind !== 'line-end') end = next.offset + next.length;
    }
    return { offset, remove: end - offset };
  }
}
