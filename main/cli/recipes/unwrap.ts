import { pump } from '@app/bytes/chunks';
import { unwrapWhole, type UnwrapPreview } from '@app/diagnose/unwrap';
import { dataError } from '@app/errors';
import { knownTypeOf } from '@app/steps/known-type';
import { formatRecipe, recipeCommand } from '@app/steps/recipe';
import { usualShell } from '@app/steps/recipe/command';
import { openInput } from '../input';
import { jsonLine } from '../json';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';

export interface UnwrapFlags {
  json?: boolean;
  limit?: number;
  output?: string;
}

export async function runUnwrapCommand(path: string | undefined, flags: UnwrapFlags): Promise<void> {
  const input = openInput(path);
  const source = await input.source();
  const { result, output } = await unwrapWhole(source, { maxDecompressed: flags.limit });
  if (flags.json) {
    await withOutput(flags.output, (sink) => writeText(sink, jsonLine(fieldsOf(result))));
    if (result.obstacle) process.exitCode = 1;
    return;
  }

  const { recipe, description, notes, obstacle } = result;
  if (obstacle) {
    const shell = usualShell(process.platform);
    const recovery =
      obstacle.recovery && recipeCommand(obstacle.recovery, shell, input.file ? path : undefined);
    const advice =
      obstacle.kind === 'limit'
        ? ' Raise it with --limit.'
        : recovery
          ? `\nTo keep what can be recovered: ${recovery}`
          : '';
    throw dataError(`This is ${description}. ${obstacle.message}${advice}`);
  }
  note(recipe.length > 0 ? `This is ${description}.\nRecipe: ${formatRecipe(recipe)}` : 'Nothing to unwrap.');
  const type = recipe.length > 0 ? null : await knownTypeOf(source);
  if (type?.toJson) note(`This is ${type.phrase}, which "hexplain solve" shows as JSON.`);
  for (const { message } of notes) note(message);
  await withOutput(flags.output, (sink) => pump(output, sink));
}

function fieldsOf({ layers, recipe, description, content, size, notes, obstacle }: UnwrapPreview): object {
  return {
    recipe: formatRecipe(recipe),
    layers: layers.map(({ name }) => name),
    description,
    size,
    type: content?.kind === 'file' ? content.type.mime : null,
    encoding: content?.kind === 'text' ? content.encoding : null,
    preview: content?.kind === 'text' ? content.preview : null,
    notes: notes.map(({ message }) => message),
    error: obstacle?.message ?? null,
    recovery: obstacle?.recovery ? formatRecipe(obstacle.recovery) : null,
  };
}
