import type { EncodingName } from '@app/encodings/catalogue';
import { roundTrips, type RoundTrip } from '@app/encodings/round-trip';
import { countOf, describeOffset } from '@app/numbers';
import { openInput } from '../input';
import { withOutput, writeText } from '../output';

export async function runRoundTrip(
  path: string | undefined,
  through: EncodingName | undefined,
  output: string | undefined,
): Promise<void> {
  const results = await roundTrips(openInput(path).chunks(), through && [through]);
  const lines = through
    ? results.map((result) => `${result.encoding}: ${outcomeOf(result)}`)
    : tableOf(results);
  await withOutput(output, (sink) => writeText(sink, `${lines.join('\n')}\n`));
  if (through && !results[0]!.survives) process.exitCode = 1;
}

function outcomeOf({ changed, firstOffset, keptOnlyByWindows }: RoundTrip): string {
  if (firstOffset !== null)
    return `changed in ${countOf(changed, 'place')}, first at ${describeOffset(firstOffset)}`;
  return keptOnlyByWindows > 0
    ? `survives on Windows, though with ${countOf(keptOnlyByWindows, 'unassigned code')}`
    : 'survives';
}

function tableOf(results: RoundTrip[]): string[] {
  const systemWidth = Math.max(...results.map(({ system }) => system?.length ?? 0));
  return results.map(
    (result) =>
      `${result.encoding.padEnd(14)}${(result.system ?? '').padEnd(systemWidth + 2)}${outcomeOf(result)}`,
  );
}
