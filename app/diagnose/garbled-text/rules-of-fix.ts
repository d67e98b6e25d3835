import { parseChain } from '../../garbling/chain';
import { parseRules, type Rule } from '../../parts/repair/rules';
import { parseRecipe } from '../../steps/recipe';

/** What the fix of a `mojibake` finding does to the values of a document, whichever steps it is written in. */
export function rulesOfFix(fix: string): Rule[] {
  const steps = parseRecipe(fix);
  const argumentOf = (step: string, name: string): string | undefined =>
    steps.find((each) => each.name === step)?.args[name]?.toString();
  const rules = argumentOf('repair-values', 'rules');
  if (rules) return parseRules(rules);
  const mistakes = argumentOf('repair-parts', 'mistakes');
  if (mistakes) return [{ column: null, mistakes: parseChain(mistakes), isPartial: true }];
  const undone = steps.flatMap(({ name, args }, index) => {
    const next = steps[index + 1];
    return name === 'encode' && next?.name === 'decode' ? `${next.args.encoding}:${args.encoding}` : [];
  });
  return undone.length > 0
    ? [{ column: null, mistakes: parseChain(undone.reverse().join()), isPartial: false }]
    : [];
}
