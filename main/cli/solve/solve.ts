import { chunksOf, pump, type ByteSink } from '@app/bytes/chunks';
import type { Finding } from '@app/diagnose/finding';
import { solve, type Solution } from '@app/diagnose/solve';
import { streamThrough } from '@app/diagnose/stream-through';
import { resolveEncoding } from '@app/encodings/names';
import { dataError } from '@app/errors';
import { formatRecipe, joinRecipes, makeStep, parseRecipe, recipeCommand } from '@app/steps/recipe';
import { usualShell } from '@app/steps/recipe/command';
import { openInput, spool } from '../input';
import { findingFields, jsonLine, writeJsonWithText } from '../json';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';

export interface SolveFlags {
  from?: string;
  json?: boolean;
  output?: string;
}

export async function runSolve(path: string | undefined, { from, json, output }: SolveFlags): Promise<void> {
  const encoding = from === undefined ? undefined : resolveEncoding(from);
  const input = openInput(path);
  const solution = await solve(await input.source(), { spool, encoding });
  const { result, recipe, done, left, damage } = solution;
  if (json) {
    await withOutput(output, (sink) => writeReport(solution, sink));
    if (damage) process.exitCode = 1;
    return;
  }

  const shell = usualShell(process.platform);
  const withAdvice = ({ message, fix, fixLabel, safety }: Finding): string =>
    fix
      ? `${message}\n${fixLabel} (${safety}): ${recipeCommand(joinRecipes(recipe, parseRecipe(fix)), shell, input.file ? path : undefined)}`
      : message;
  for (const { message } of done) note(message);
  if (recipe.length > 0) note(`Recipe: ${formatRecipe(recipe)}`);
  if (damage) throw dataError(withAdvice(damage), damage.offset);
  for (const finding of left) note(`Left as it is: ${withAdvice(finding)}`);
  if (done.length + left.length === 0) note('Nothing was found wrong.');
  await withOutput(output, (sink) => pump(chunksOf(result), sink));
}

async function writeReport(
  { result, verdict, recipe, done, left, damage }: Solution,
  sink: ByteSink,
): Promise<void> {
  const fields = {
    changed: recipe.length > 0,
    recipe: formatRecipe(recipe),
    done: done.map(({ message, recipe, safety }) => ({ message, recipe: formatRecipe(recipe), safety })),
    left: left.map(findingFields),
    error: damage && findingFields(damage),
    size: result.size,
    type: verdict.type,
    encoding: verdict.encoding,
  };
  const isText = !damage && (verdict.encoding === 'utf-8' || verdict.encoding === 'ascii');
  if (!isText) return writeText(sink, jsonLine({ ...fields, text: null }));
  const asText = makeStep('decode', { encoding: 'utf-8', onError: 'replace' });
  await writeJsonWithText(fields, streamThrough([asText], chunksOf(result)), sink);
}
