// The tests that mutate.ts chose. Stryker's own `testFiles` never activates a mutant of a module's constants.
import { defineConfig } from 'vitest/config';
import base from '../vitest.config.ts';

export default defineConfig({
  ...base,
  test: { ...base.test, include: JSON.parse(process.env.DEBRIEF_MUTATION_TESTS ?? '[]') as string[], isolate: false },
});
