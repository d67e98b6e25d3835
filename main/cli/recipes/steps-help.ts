import { STEP_NAMES, STEPS, type StepName } from '@app/steps/catalogue';
import { usageOf } from '@app/steps/recipe/arguments';
import { STEP_GROUPS, type Parameter } from '@app/steps/step-info';

const USAGE_WIDTH = 28;
const INDENT = ' '.repeat(USAGE_WIDTH + 2);
const CHOICES_PER_LINE = /\S.{0,58}(?= |$)/g;

export function stepsHelp(): string {
  const groups = STEP_GROUPS.map((group) => ({
    group,
    names: STEP_NAMES.filter((name) => STEPS[name].group === group),
  }));
  const sections = groups
    .filter(({ names }) => names.length > 0)
    .map(({ group, names }) => [`\n${group}:`, ...names.flatMap(stepLines)].join('\n'));
  return ['\nA recipe starts on bytes, and text at its end is written as UTF-8.', ...sections].join('\n');
}

function stepLines(name: StepName): string[] {
  const { summary, input, output, parameters } = STEPS[name];
  const usage = usageOf(name);
  const description =
    input === 'bytes' && output === 'bytes' ? summary : `${summary} (${input} to ${output})`;
  const lines =
    usage.length < USAGE_WIDTH
      ? [`  ${usage.padEnd(USAGE_WIDTH)}${description}`]
      : [`  ${usage}`, INDENT + description];
  return [...lines, ...parameters.flatMap((parameter) => choiceLines(parameter, usage))];
}

function choiceLines(parameter: Parameter, usage: string): string[] {
  const placeholder = parameter.name.toUpperCase();
  if (parameter.kind !== 'choice' || !usage.includes(placeholder)) return [];
  const choices = parameter.choices.map((choice) =>
    choice === parameter.default ? `${choice} (default)` : choice,
  );
  return `${placeholder}: ${choices.join(', ')}`.match(CHOICES_PER_LINE)!.map((line) => INDENT + line);
}
