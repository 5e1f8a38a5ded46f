// npm run simulate -- [--first 1] [--seeds 200] [--without SAFEGUARD] [--story]
// With --until PATTERN it stops at the first failure that matches.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { leaveOut } from './mutations.ts';

const { values: options } = parseArgs({
  options: {
    first: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '200' },
    without: { type: 'string' },
    story: { type: 'boolean' },
    until: { type: 'string' },
  },
});
if (options.without) leaveOut(options.without);
const { simulate } = await import('./simulate.ts');
const { makeTemplate } = await import('./world.ts');

// In memory where the system offers it. No power is cut here, so waiting for the disk would show nothing.
const root = mkdtempSync(
  join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'evertill-simulation-'),
);
process.on('exit', () => rmSync(root, { recursive: true, force: true }));
const templates = [
  await makeTemplate(join(root, 'hosted'), true),
  await makeTemplate(join(root, 'cloud'), false),
];

const totals = {
  seedCount: Number(options.seeds),
  failedCount: 0,
  orderCount: 0,
  writtenOffCount: 0,
  codeCount: 0,
};
const types = new Set();
for (let count = 0; count < totals.seedCount; count += 1) {
  const seed = Number(options.first) + count;
  const result = await simulate(templates, join(root, 'world'), seed);
  if (options.story) console.log(result.story.join('\n'), '\n', result.failure ?? '');
  if (result.failure) {
    totals.failedCount += 1;
    console.log(`Seed ${seed}: ${result.failure.message.split('\n')[0]}`);
    if (options.until && new RegExp(options.until).test(result.failure.message)) break;
    continue;
  }
  totals.orderCount += result.orderCount;
  totals.writtenOffCount += result.writtenOffCount;
  totals.codeCount += result.codeCount;
  for (const type of result.types) types.add(type);
}
console.log(JSON.stringify({ ...totals, operationTypes: [...types].toSorted() }));
process.exitCode = totals.failedCount > 0 ? 1 : 0;
