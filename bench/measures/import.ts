import { mkdtempSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BIN, runProcess } from '../../test/support/processes.ts';
import { largeWorkbook } from '../large-catalog.ts';
import { atMost, duration, median, type Result } from '../measure.ts';
import { openTill } from '../rig.ts';

const ROUNDS = 3;
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The wall time and peak memory of a whole Node process. */
function runNode(args: readonly string[]): { ms: number; megabytes: number } {
  const startMs = performance.now();
  const { status, stderr } = runProcess(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    cwd: dirname(BIN),
  });
  if (status !== 0) throw new Error(stderr);
  return {
    ms: performance.now() - startMs,
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
  };
}

export async function measureImport(root: string): Promise<Result[]> {
  const file = await largeWorkbook(root);
  const rounds: Array<Record<'read' | 'imported', ReturnType<typeof runNode>>> = [];
  for (let round = 0; round < ROUNDS; round += 1) {
    const dataDir = mkdtempSync(join(root, 'import-'));
    const { till, run } = await openTill({ dataDir });
    await run('setup.createStore', {
      settings: { name: 'Music', currency: 'EUR' },
      owner: { name: 'Owner', pin: '4321' },
    });
    await till.close();
    const read = runNode([
      '--eval',
      'import("read-excel-file/node").then((library) => library.default(process.argv[1]))',
      file,
    ]);
    rounds.push({ read, imported: runNode([BIN, 'import', file, '--data', dataDir]) });
  }
  const [readMs, importMs] = [
    median(rounds.map(({ read }) => read.ms)),
    median(rounds.map(({ imported }) => imported.ms)),
  ];
  const peak = (side: 'read' | 'imported'): string =>
    `${Math.max(...rounds.map((round) => round[side].megabytes)).toFixed(0)} MB`;
  return [
    {
      name: 'Import 45,820 items, against only reading the workbook',
      figures: `${duration(importMs)} and ${peak('imported')}, against ${duration(readMs)} and ${peak('read')}`,
      verdict: atMost(importMs / readMs, 3, '×'),
    },
  ];
}
