import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** A file beside or under `EVERTILL_SAMPLES`, or null after saying that its tests are skipped. */
export function sampleFile(...path) {
  const file = process.env.EVERTILL_SAMPLES && join(process.env.EVERTILL_SAMPLES, ...path);
  if (file && existsSync(file)) return file;
  const reason = file ? `there is no ${file}` : 'set EVERTILL_SAMPLES to run them';
  console.warn(`Skipped the tests of ${path.at(-1)}: ${reason}.`);
  return null;
}
