import { defineConfig } from 'vitest/config';
import usual from './vitest.config.ts';

// The simulation, the crashes, the fuzzing and whatever else takes too long for `npm test`.
export default defineConfig({
  test: {
    ...usual.test,
    include: ['test/**/*.slow.ts'],

    reporters: 'verbose',
    testTimeout: 3_600_000,
  },
});
