import fc from 'fast-check';

// `npm run fuzz` sets both variables to run the same properties longer and on new inputs.
fc.configureGlobal({
  seed: Number(process.env.HEXPLAIN_SEED ?? 20261220),
  numRuns: Number(process.env.HEXPLAIN_RUNS ?? 60),
});
