import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Result } from './measure.ts';
import { measureImport } from './measures/import.ts';

// Measures each pair side by side, and says which targets are met. Name some measures to run only those.

const MEASURES: Readonly<Record<string, (root: string) => Promise<Result[]>>> = {
  import: measureImport,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in MEASURES));
if (unknown)
  throw new Error(
    `There is no measure "${unknown}". There are: ${Object.keys(MEASURES).join(', ')}`,
  );

const root = mkdtempSync(join(tmpdir(), 'evertill-bench-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);

const verdicts: boolean[] = [];
for (const [name, measure] of Object.entries(MEASURES)) {
  if (named.length > 0 && !named.includes(name)) continue;
  for (const { name: title, figures, verdict } of await measure(root)) {
    const judged =
      verdict && `${verdict.reached} (${verdict.target}) ${verdict.isMet ? 'met' : 'MISSED'}`;
    console.log([title, figures, judged].filter(Boolean).join('\n    '));
    if (verdict) verdicts.push(verdict.isMet);
  }
}
console.log(`\n${verdicts.filter(Boolean).length} of ${verdicts.length} targets met.`);
process.exitCode = verdicts.includes(false) ? 1 : 0;
