import { inspect, type Inspection } from '@app/diagnose/inspect';
import { LINE_END_KINDS } from '@app/diagnose/scan/line-ends';
import { countOf, groupDigits } from '@app/numbers';
import { parseRecipe, recipeCommand } from '@app/steps/recipe';
import { usualShell } from '@app/steps/recipe/command';
import { visibleText } from '@app/visible-text';
import type { ReadingFlags } from '.';
import { findingFields, jsonLine } from '../json';
import { withOutput, writeText } from '../output';
import { forEachFile } from './each-file';

const PREVIEW_LINES = 3;
const PREVIEW_WIDTH = 100;

export interface InspectFlags extends ReadingFlags {
  json?: boolean;
}

export function runInspect(files: string[], { from, json, output }: InspectFlags): Promise<void> {
  return withOutput(output, async (sink) => {
    let separator = '';
    await forEachFile(
      files.length > 0 ? files : ['-'],
      async (input) => {
        const source = await input.source();
        const inspection = await inspect(source, { encoding: from, listFrom: source.size, name: input.name });
        await writeText(
          sink,
          json ? jsonLine(fieldsOf(input.name, inspection)) : separator + reportOf(input.name, inspection),
        );
        separator = '\n';
      },
      // Line by line, the output still answers to the files.
      async (path, { message }) => (json ? writeText(sink, jsonLine({ path, error: message })) : undefined),
    );
  });
}

function fieldsOf(
  path: string,
  { size, type, encoding, bom, preview, candidates, lineEnds, findings }: Inspection,
): object {
  return {
    path,
    size,
    type,
    encoding,
    bom,
    preview,
    candidates: candidates.map(({ encoding, confidence, preview }) => ({ encoding, confidence, preview })),
    lineEnds,
    findings: findings.map(findingFields),
  };
}

function reportOf(path: string, inspection: Inspection): string {
  const { size, typeName, encoding, bom, preview, candidates, lineEnds, findings } = inspection;
  const rows = (label: string, values: string[]): string[] =>
    values.map((value, index) => `  ${(index === 0 ? label : '').padEnd(11)}${value}`);
  const ends = LINE_END_KINDS.filter((kind) => lineEnds[kind] > 0).map(
    (kind) => `${groupDigits(lineEnds[kind])} ${kind.toUpperCase()}`,
  );
  const others = candidates.filter(
    (candidate) => candidate.encoding !== encoding && candidate.confidence >= 0.01,
  );
  const lines = [
    `${path === '-' ? 'Standard input' : path}: ${size === 0 ? 'empty' : `${typeName}, ${countOf(size, 'byte')}`}`,
    ...rows('Encoding', encoding ? [bom ? `${encoding}, with a BOM` : encoding] : []),
    ...rows(
      'Or else',
      others.map(
        (other) =>
          `${other.encoding} (${Math.round(100 * other.confidence)}%): ${shortened(other.preview.trim())}`,
      ),
    ),
    ...rows('Line ends', ends.length > 0 ? [ends.join(', ')] : []),
    ...rows(
      'Text',
      (preview ?? '')
        .split(/\r\n?|\n/)
        .filter(Boolean)
        .slice(0, PREVIEW_LINES)
        .map(shortened),
    ),
    ...findings.flatMap(({ message, fix, fixLabel, safety }) =>
      rows(
        'Finding',
        fix
          ? [
              message,
              `${fixLabel} (${safety}): ${recipeCommand(parseRecipe(fix), usualShell(process.platform), path === '-' ? undefined : path)}`,
            ]
          : [message],
      ),
    ),
  ];
  return `${lines.map(visibleText).join('\n')}\n`;
}

function shortened(line: string): string {
  const characters = [...line];
  return characters.length > PREVIEW_WIDTH ? `${characters.slice(0, PREVIEW_WIDTH).join('')}…` : line;
}
