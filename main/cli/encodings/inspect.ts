import { check, type Checked } from '@app/diagnose/check';
import { summaryOf } from '@app/diagnose/folder-summary';
import { LINE_END_KINDS } from '@app/diagnose/scan/line-ends';
import type { HexplainError } from '@app/errors';
import { countOf, groupDigits } from '@app/numbers';
import { parseRecipe, recipeCommand } from '@app/steps/recipe';
import { usualShell } from '@app/steps/recipe/command';
import { visibleText } from '@app/visible-text';
import type { ReadingFlags } from '.';
import { isFolder, walkFolder } from '../../files/folder-walk';
import type { Input } from '../input';
import { findingFields, jsonLine } from '../json';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';
import { forEachFile, reportFailure } from './each-file';

const PREVIEW_LINES = 3;
const PREVIEW_WIDTH = 100;

export interface InspectFlags extends ReadingFlags {
  json?: boolean;
  recursive?: boolean;
  check?: boolean;
}

export async function runInspect(files: string[], flags: InspectFlags): Promise<void> {
  const { from, json, recursive, output } = flags;
  const showsFaults = Boolean(recursive || flags.check);
  const paths = files.length > 0 ? files : [recursive ? '.' : '-'];
  let [read, faulty] = [0, 0];

  await withOutput(output, async (sink) => {
    const describe = (path: string, checked: Checked): string => {
      if (json) return jsonLine(fieldsOf(path, checked, showsFaults));
      return recursive
        ? lineOf(path, checked)
        : (read > 0 ? '\n' : '') + reportOf(path, checked, showsFaults);
    };
    // Line by line, the output still answers to the files.
    const onFailure = async (path: string, { message }: HexplainError): Promise<void> =>
      json ? writeText(sink, jsonLine({ path, error: message })) : undefined;
    const inspectInput = async (input: Input): Promise<void> => {
      const checked = await check(await input.source(), { encoding: from, name: input.name });
      await writeText(sink, describe(input.name, checked));
      read++;
      if (checked.findings.some(({ fault }) => fault)) faulty++;
    };

    for (const path of paths) {
      const isWalked = recursive && path !== '-' && isFolder(path);
      for await (const entry of isWalked ? walkFolder(path) : [{ path, size: 0 }]) {
        if ('skipped' in entry) {
          await writeText(sink, json ? jsonLine(entry) : `${visibleText(entry.path)}: ${entry.skipped}\n`);
        } else if ('error' in entry) {
          reportFailure(entry.error);
          await onFailure(entry.path, entry.error);
        } else {
          await forEachFile([entry.path], inspectInput, onFailure);
        }
      }
    }
  });

  if (!flags.check || faulty === 0) return;
  note(
    `hexplain: ${groupDigits(faulty)} of ${countOf(read, 'file')} ${faulty === 1 ? 'has' : 'have'} a fault.`,
  );
  process.exitCode ??= 1;
}

function lineOf(path: string, checked: Checked): string {
  const { size, type, encoding, lineEnds, findings } = summaryOf(checked);
  const labelled = (heading: string, isFault: boolean): string => {
    const labels = new Set(findings.filter(({ fault }) => fault === isFault).map(({ label }) => label));
    return labels.size > 0 ? `. ${heading}: ${[...labels].join(', ')}` : '';
  };
  const facts = [type, size > 0 && countOf(size, 'byte'), encoding, lineEnds].filter(Boolean).join(', ');
  return `${visibleText(`${path}: ${facts}${labelled('Fault', true)}${labelled('Note', false)}`)}\n`;
}

function fieldsOf(
  path: string,
  { size, type, encoding, bom, preview, candidates, lineEnds, findings }: Checked,
  showsFaults: boolean,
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
    findings: findings.map((finding) => ({
      ...findingFields(finding),
      ...(showsFaults && { fault: finding.fault }),
    })),
  };
}

function reportOf(path: string, inspection: Checked, showsFaults: boolean): string {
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
    ...findings.flatMap(({ message, fix, fixLabel, safety, fault }) =>
      rows(
        showsFaults && fault ? 'Fault' : 'Finding',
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
