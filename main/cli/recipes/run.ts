import { pump } from '@app/bytes/chunks';
import { dataError, isFailure, usageError } from '@app/errors';
import { groupDigits } from '@app/numbers';
import type { Recipe } from '@app/steps/catalogue';
import { counted } from '@app/steps/counted';
import { checkRecipe, fallbackFor, formatStep, parseRecipe, reverseRecipe } from '@app/steps/recipe';
import { runRecipe, StepError, type StageReport } from '@app/steps/run';
import { describeChange } from '@app/steps/size-change';
import { visibleText } from '@app/visible-text';
import { openInput, spool } from '../input';
import { withOutput } from '../output';
import { note } from '../terminal';

export interface RunFlags {
  reverse?: boolean;
  sizes?: boolean;
  output?: string;
}

export async function runRecipeCommand(
  text: string,
  path: string | undefined,
  flags: RunFlags,
): Promise<void> {
  const written = readRecipe(text);
  const recipe = flags.reverse ? reverseRecipe(written) : written;
  const { file, chunks, source } = openInput(path);
  const input = counted(chunks());
  const { output, stages } = runRecipe(recipe, input, {
    spool,
    source: file?.size ? await source() : undefined,
  });
  try {
    await withOutput(flags.output, (sink) => pump(output, sink));
  } catch (error) {
    throw error instanceof StepError ? dataError(describeFailure(error, recipe)) : error;
  } finally {
    stages.forEach(({ notes }, index) =>
      notes.forEach(({ message }) => note(`${recipe[index]!.name}: ${message}`)),
    );
  }
  if (flags.sizes) note(sizeTable(recipe, file?.size || input.size, stages));
}

function readRecipe(text: string): Recipe {
  try {
    const recipe = parseRecipe(text);
    if (recipe.length === 0) throw usageError('The recipe is empty. "hexplain run --help" lists the steps.');
    checkRecipe(recipe);
    return recipe;
  } catch (error) {
    if (!isFailure(error, 'usage') || error.offset === undefined) throw error;
    const column = Array.from(visibleText(text.slice(0, error.offset))).length;
    throw usageError(`${error.message}\n  ${visibleText(text)}\n  ${' '.repeat(column)}^`);
  }
}

function describeFailure({ index, message, mayCarryOn }: StepError, recipe: Recipe): string {
  const step = recipe[index]!;
  const fallback = mayCarryOn && fallbackFor(step);
  const where = recipe.length > 1 ? `Step ${index + 1}, ${step.name}` : step.name;
  return `${where}: ${message}${fallback ? `\n${fallback.label}: ${formatStep(fallback.step)}` : ''}`;
}

function sizeTable(recipe: Recipe, inputSize: number, stages: StageReport[]): string {
  const sizes = [inputSize, ...stages.map(({ size }) => size)];
  const names = ['input', ...recipe.map(formatStep)];
  const width = groupDigits(Math.max(...sizes)).length;
  const rows = sizes.map((size, index) => {
    const change = index === 0 ? '' : describeChange(sizes[index - 1]!, size);
    return `${groupDigits(size).padStart(width)} bytes ${change.padStart(7)}  ${names[index]}`;
  });
  return rows.join('\n');
}
