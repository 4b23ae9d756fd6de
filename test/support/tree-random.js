/** fast-check's parameters. FTREEKG_TEST_SEED picks other cases, and FTREEKG_TEST_RUNS says how many. */
export function seeded(numRuns) {
  const { FTREEKG_TEST_SEED: seed = 1, FTREEKG_TEST_RUNS: runs = numRuns } = process.env;
  return { seed: Number(seed), numRuns: Number(runs) };
}

/** The order in which the index lists paths. */
export const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
