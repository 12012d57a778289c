/** Parameters for fast-check. `FUZZ_CASES=100000 FUZZ_SEED=7 npm run test:all -- fuzz` digs deeper. */
export const FUZZ = {
  numRuns: Number(process.env.FUZZ_CASES ?? 2000),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

/** A time limit for a test of `FUZZ.numRuns` cases. */
export const FUZZ_TIMEOUT = 60_000 + FUZZ.numRuns * 60;
