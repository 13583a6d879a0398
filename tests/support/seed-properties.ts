import * as fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.DEBRIEF_TEST_SEED ?? 20_110), numRuns: 100 });
