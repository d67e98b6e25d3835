import { formatChain, parseChain, type Chain } from '../../garbling/chain';

/** How the values of a column were garbled. Written `[COLUMN=][some ]MISTAKES`, with `;` between rules. */
export interface Rule {
  /** Null for every column that has no rule of its own. */
  column: string | null;
  mistakes: Chain;
  /** Each value is judged, and the sound ones stay. Otherwise the chain is undone in all of them. */
  isPartial: boolean;
}

/** A column's name as a rule can hold it. */
export function ruleColumn(column: string): string {
  return column.replace(/[;=]/g, '_').trim();
}

export function formatRules(rules: readonly Rule[]): string {
  const format = ({ column, mistakes, isPartial }: Rule): string =>
    `${column === null ? '' : `${column}=`}${isPartial ? 'some ' : ''}${formatChain(mistakes)}`;
  return rules.map(format).join('; ');
}

export function parseRules(text: string): Rule[] {
  return text.split(';').map((rule) => {
    const [, column, some, mistakes] = /^(?:([^=]*)=)?\s*(some\s)?([^]*)$/.exec(rule)!;
    return { column: column?.trim() ?? null, mistakes: parseChain(mistakes!), isPartial: some !== undefined };
  });
}
