import { memorySource } from '../../bytes/source';
import { asBuffer } from '../../bytes/views';
import { Decoder } from '../../encodings/decoder';
import type { Chain } from '../../garbling/chain';
import { Surveyor } from '../../garbling/text/survey';
import { undoChain } from '../../garbling/undo-chain';
import { KIB } from '../../numbers';
import { ruleColumn } from '../../parts/repair/rules';
import { stretchesOf } from '../../parts/repair/stretches';
import type { TextDocument } from '../../parts/text/document';
import { fromRaw, toRaw, type Raw } from '../../parts/text/style';
import { surveyText, type SurveyedText } from '../garbled-text/surveyed-text';

/** Further columns are judged only in the pool of all values. */
const MAX_COLUMNS = 32;
const BATCH_SIZE = 32 * KIB;
export const MIN_VALUES_IN_COLUMN = 3;
const HEAD_SIZE = 256 * KIB;

/** Values, one a line. Once they pile up, a survey thins them to the lines that the judge needs. */
export class ValueList {
  private pending: Raw = '';
  private surveyor: Surveyor | undefined;

  add(value: Raw): void {
    this.pending += `${value}\n`;
    if (this.pending.length < BATCH_SIZE) return;
    this.surveyor ??= new Surveyor();
    // Invalid bytes are no evidence.
    const pieces = new Decoder('utf-8', { onError: 'skip' }).write(Buffer.from(this.pending, 'latin1'));
    for (const piece of pieces) this.surveyor.add(asBuffer(piece));
    this.pending = '';
  }

  surveyed(): Promise<SurveyedText> {
    const kept = this.surveyor ? toRaw([...this.surveyor.end().lines, ''].join('\n')) : '';
    return surveyText(memorySource(Buffer.from(kept + this.pending, 'latin1')), 'utf-8');
  }
}

export interface Columns {
  all: ValueList;
  /** Only those with something outside ASCII. */
  byName: Map<string, ValueList>;
}

/** Whether, at the start of a document, some column has only values in which one of these chains undoes. */
export async function hasGarbledColumn(text: TextDocument, chains: readonly Chain[]): Promise<boolean> {
  const counts = new Map<string, number>();
  for await (const stretches of stretchesOf(text)) {
    for (const { content, column } of stretches) {
      const count = counts.get(column) ?? 0;
      const undoes = count >= 0 && chains.some((chain) => undoChain(fromRaw(content), chain) !== null);
      counts.set(column, undoes ? count + 1 : -1);
    }
    if (stretches.some(({ offset }) => offset > HEAD_SIZE)) break;
  }
  return [...counts].some(([column, count]) => column !== '' && count >= MIN_VALUES_IN_COLUMN);
}

/** What the values say once their escapes are read. Null if that is all ASCII. */
export async function columnsOf(text: TextDocument): Promise<Columns | null> {
  const all = new ValueList();
  const byName = new Map<string, ValueList>();
  for await (const stretches of stretchesOf(text)) {
    for (const { content, column } of stretches) {
      const name = ruleColumn(column);
      if (!byName.has(name) && byName.size < MAX_COLUMNS) byName.set(name, new ValueList());
      all.add(content);
      byName.get(name)?.add(content);
    }
  }
  return byName.size > 0 ? { all, byName } : null;
}
