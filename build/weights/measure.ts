// Prints stated confidence against what is observed, on a fresh draw. Arguments: the seed, and `--misses`.
import { repairLine } from '../../app/garbling/line/repair-line';
import { USUAL_SUSPECTS } from '../../app/garbling/likely-mistakes';
import { isRight } from './cases';
import { draw } from './draw';

const CASES = 20_000;
const BANDS = [0.99, 0.95, 0.9, 0.8, 0.5];

const bands = BANDS.map((from) => ({ from, repairs: 0, stated: 0, right: 0 }));
const kinds: Record<string, { cases: number; right: number; wrong: number }> = {};
for (const drawn of draw('measuring', CASES, Number(process.argv[2] ?? 3))) {
  if (drawn.text.includes('\n')) continue;
  const repair = repairLine(drawn.text, USUAL_SUSPECTS);
  const right = isRight(repair?.text ?? drawn.text, drawn);
  const kind = (kinds[drawn.kind] ??= { cases: 0, right: 0, wrong: 0 });
  kind.cases++;
  kind.right += Number(right);
  kind.wrong += Number(repair !== null && !right);
  if (!right && process.argv.includes('--misses'))
    console.log(
      JSON.stringify([drawn.kind, repair?.confidence.toFixed(3), drawn.text, repair?.text, drawn.original]),
    );
  const band = repair && bands.find(({ from }) => repair.confidence >= from);
  if (!band) continue;
  band.repairs++;
  band.stated += repair.confidence;
  band.right += Number(right);
}

const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
console.table(
  bands.map(({ from, repairs, stated, right }) => ({
    from,
    repairs,
    stated: percent(stated, repairs),
    observed: percent(right, repairs),
  })),
);
console.table(
  Object.fromEntries(
    Object.entries(kinds)
      .sort()
      .map(([name, { cases, right, wrong }]) => [name, { cases, right: percent(right, cases), wrong }]),
  ),
);
const sure = bands.filter(({ from }) => from >= 0.95);
const [repairs, right] = [
  sure.reduce((sum, band) => sum + band.repairs, 0),
  sure.reduce((sum, band) => sum + band.right, 0),
];
console.log(`Stated at 95% or more: ${right} of ${repairs} right, ${percent(right, repairs)}.`);
if (right < 0.99 * repairs) process.exitCode = 1;
