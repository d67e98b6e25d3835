import { resolveEncoding } from '../../encodings/names';
import { usageError } from '../../errors';
import { parseWholeNumber } from '../../numbers';
import { visibleText } from '../../visible-text';
import { STEPS, type Step, type StepName } from '../catalogue';
import type { Parameter, StepArguments } from '../step-info';

const MAX_CHOICES_IN_USAGE = 3;

/** A step with its arguments checked and spelled canonically, and defaults for those left out. */
export function makeStep(name: StepName, given: StepArguments = {}): Step {
  const entries = STEPS[name].parameters.map((parameter) => {
    const value = given[parameter.name] ?? parameter.default;
    if (value === undefined) throw usageError(`${name} needs ${placeholder(parameter)}: ${usageOf(name)}.`);
    return [parameter.name, canonicalArgument(parameter, value)] as const;
  });
  return { name, args: Object.fromEntries(entries) };
}

export function canonicalArgument(parameter: Parameter, value: string): string {
  if (value === parameter.default) return value;
  const quoted = `"${visibleText(value)}"`;
  switch (parameter.kind) {
    case 'encoding':
      return resolveEncoding(value);
    case 'number': {
      const number = parseWholeNumber(value);
      if (number === null) throw usageError(`${quoted} is not a whole number, such as 31 or 0x1F.`);
      return String(number);
    }
    case 'text':
      if (value === '' && !parameter.mayBeEmpty)
        throw usageError(`${placeholder(parameter)} cannot be empty.`);
      if (!value.isWellFormed()) throw usageError(`${quoted} holds half of a surrogate pair.`);
      return value;
    case 'choice': {
      const choice = findChoice(parameter.choices, value);
      if (choice === undefined) throw usageError(`${quoted} is not one of ${parameter.choices.join(', ')}.`);
      return choice;
    }
  }
}

/** Case and hyphens do not matter: `SHA-256` is `sha256`. */
export function findChoice(choices: readonly string[], value: string): string | undefined {
  const key = (text: string): string => text.toLowerCase().replace(/(?<=[a-z])-/g, '');
  return choices.find((choice) => key(choice) === key(value));
}

/** `slice OFFSET [LENGTH]` */
export function usageOf(name: StepName): string {
  const parts = STEPS[name].parameters.map((parameter) =>
    parameter.default === undefined ? placeholder(parameter) : `[${placeholder(parameter)}]`,
  );
  return [name, ...parts].join(' ');
}

function placeholder(parameter: Parameter): string {
  return parameter.kind === 'choice' && parameter.choices.length <= MAX_CHOICES_IN_USAGE
    ? parameter.choices.filter((choice) => choice !== parameter.default).join('|')
    : parameter.name.toUpperCase();
}

/** The step with the arguments that carry it past a data error, unless it has none or has them already. */
export function fallbackFor(step: Step): { label: string; step: Step } | null {
  const { fallback } = STEPS[step.name];
  if (!fallback || Object.entries(fallback.args).every(([name, value]) => step.args[name] === value))
    return null;
  return { label: fallback.label, step: makeStep(step.name, { ...step.args, ...fallback.args }) };
}
