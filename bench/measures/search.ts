import Sqlite from 'better-sqlite3';
import { storeFile } from '../../src-main/core/data-folder.ts';
import { atLeast, atMost, duration, inTurns, percentile, type Result, timeMs } from '../measure.ts';
import { cafeWithLargeCatalog, copyOf, openStore } from '../stores.ts';

const ROUNDS = 50;
const TILE_COUNT = 200;
const ADDED_NAMES = ['กาแฟเย็นใส่นม', '冰咖啡拿铁', 'Crème brûlée', 'Zymurgist handbook'];
const RARE_WORD = 'zymurgist';
const SEARCHES = [
  'g',
  'gui',
  'guitarra clasica',
  'VIOLÍN funda',
  'negro a',
  'creme brulee',
  'แฟเย็น',
  '咖啡',
  '铁',
  RARE_WORD,
];

export async function measureSearch(root: string): Promise<Result[]> {
  const dataDir = copyOf(root, await cafeWithLargeCatalog(root));
  const { till, run } = await openStore(dataDir);
  for (const name of ADDED_NAMES)
    await run('records.create', {
      kind: 'items',
      fields: { name, variants: [{ id: 'only', priceMinor: 1 }] },
    });
  const find = (search: string): Promise<number> =>
    timeMs(async () => {
      if ((await run('catalog.items', { search, limit: TILE_COUNT })).length === 0)
        throw new Error(`Nothing holds "${search}"`);
    });
  const firstMs = await find(RARE_WORD);
  await till.register.itemSearch.settled;

  const slowest: number[] = [];
  for (const search of SEARCHES) {
    const samples = [];
    for (let round = 0; round < ROUNDS; round += 1) samples.push(await find(search));
    slowest.push(percentile(samples, 0.95));
  }
  const bare = new Sqlite(storeFile(dataDir), { readonly: true });
  const scan = bare.prepare('select rowid from items where searchText like ?');
  const samples = await inTurns(
    ROUNDS * 4,
    () => find(RARE_WORD),
    () => timeMs(() => scan.all(`%${RARE_WORD}%`)),
  );
  const [rareMs = 0, scanMs = 0] = samples.map((each) => percentile(each, 0.95));
  bare.close();
  await till.close();
  return [
    {
      name: 'Search 45,820 items for a rare word, against a LIKE scan (p95)',
      figures: `${duration(rareMs)}, against ${duration(scanMs)}; ${duration(firstMs)} before the index is ready`,
      verdict: atLeast(scanMs / rareMs, 10, '×'),
    },
    {
      name: `The slowest of ${SEARCHES.length} kinds of search (p95)`,
      figures: `"${SEARCHES[slowest.indexOf(Math.max(...slowest))]}"`,
      verdict: atMost(Math.max(...slowest), 10, ' ms'),
    },
  ];
}
