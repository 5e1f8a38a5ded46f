import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Result } from './measure.ts';
import { measureBusy } from './measures/busy.ts';
import { measureFleet } from './measures/fleet.ts';
import { measureHistory } from './measures/history.ts';
import { measureImport } from './measures/import.ts';
import { measureNeighbours } from './measures/neighbours.ts';
import { measurePaint } from './measures/paint.ts';
import { measureSale } from './measures/sale.ts';
import { measureSearch } from './measures/search.ts';
import { measureSync } from './measures/sync.ts';
import { measureTables } from './measures/tables.ts';
import { measureTakeOver } from './measures/take-over.ts';

// Measures each pair side by side, and says which targets are met. Name some measures to run only those.

const MEASURES: Readonly<Record<string, (root: string) => Promise<Result[]>>> = {
  import: measureImport,
  sync: measureSync,
  sale: measureSale,
  search: measureSearch,
  paint: measurePaint,
  history: measureHistory,
  busy: measureBusy,
  neighbours: measureNeighbours,
  tables: measureTables,
  'take-over': measureTakeOver,
  fleet: measureFleet,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in MEASURES));
if (unknown)
  throw new Error(
    `There is no measure "${unknown}". There are: ${Object.keys(MEASURES).join(', ')}`,
  );

// While tuning, EVERTILL_BENCH_DIR keeps the large stores from one run to the next.
const kept = process.env.EVERTILL_BENCH_DIR;
const root = kept ?? mkdtempSync(join(tmpdir(), 'evertill-bench-'));
if (!kept) process.on('exit', () => rmSync(root, { recursive: true, force: true }));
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
