// Runs the fuzz properties far longer than `npm test` does, on a new seed unless HEXPLAIN_SEED gives one.
import { handOver } from './runtime/hand-over';

const { HEXPLAIN_SEED = String(Math.floor(Math.random() * 2 ** 31)), HEXPLAIN_RUNS = '2000' } = process.env;
console.log(`HEXPLAIN_SEED=${HEXPLAIN_SEED} HEXPLAIN_RUNS=${HEXPLAIN_RUNS}`);
handOver('vitest', ['run', '.fuzz.'], { HEXPLAIN_SEED, HEXPLAIN_RUNS });
