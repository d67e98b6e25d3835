import { memorySource } from '../../bytes/source';
import type { Chain } from '../../garbling/chain';
import { undoSelfEvident } from '../../garbling/undo-chain';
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

/** Values, one a line. As they pile up, a survey thins them to the lines that the judge needs. */
export class ValueList {
  private lines: Raw = '';
  private added = 0;

  add(value: Raw): void {
    this.lines += `${value}\n`;
    this.added += value.length;
  }

  async thin(): Promise<void> {
    if (this.added < BATCH_SIZE) return;
    this.lines = toRaw([...(await this.surveyed()).survey.lines, ''].join('\n'));
    this.added = 0;
  }

  surveyed(): Promise<SurveyedText> {
    return surveyText(memorySource(Buffer.from(this.lines, 'latin1')), 'utf-8');
  }
}

export interface Columns {
  all: ValueList;
  /** Only those with something outside ASCII. */
  byName: Map<string, ValueList>;
}

/** Whether, at the start of a document, some column has only values in which one of these self-evident chains undoes. */
export async function hasGarbledColumn(text: TextDocument, chains: readonly Chain[]): Promise<boolean> {
  const counts = new Map<string, number>();
  for await (const stretches of stretchesOf(text)) {
    for (const { content, column } of stretches) {
      const count = counts.get(column) ?? 0;
      const undoes = count >= 0 && chains.some((chain) => undoSelfEvident(fromRaw(content), chain) !== null);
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
    for (const list of [all, ...byName.values()]) await list.thin();
  }
  return byName.size > 0 ? { all, byName } : null;
}
