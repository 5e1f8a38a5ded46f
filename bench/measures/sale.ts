import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { newId } from '../../src-store/ledger/new-id.ts';
import { against, inTurns, median, type Result, timeMs } from '../measure.ts';
import { cafe, copyOf, openStore, salesIn, sellWater } from '../stores.ts';

const WARM_UP_ROUNDS = 500;
const ROUNDS = 2000;

export async function measureSale(root: string): Promise<Result[]> {
  const opened = await openStore(copyOf(root, await cafe(root)));
  await sellWater(opened.run);
  const { orders } = await opened.run('orders.list', {});
  const bytes = JSON.stringify([(await salesIn(opened))[0], orders[0]]);

  const bare = new Sqlite(join(root, `bare-${newId()}.db`));
  bare.exec('pragma journal_mode = WAL; pragma synchronous = FULL; pragma fullfsync = ON');
  const insert = bare
    .exec('create table sales (body text)')
    .prepare('insert into sales values (?)');
  const run = (rounds: number): Promise<[number[], number[]]> =>
    inTurns(
      rounds,
      () => sellWater(opened.run),
      () => timeMs(() => insert.run(bytes)),
    );
  await run(WARM_UP_ROUNDS);
  const [sales, inserts] = await run(ROUNDS);
  bare.close();
  await opened.till.close();
  return [
    against(
      `A durable cash sale, against a bare insert of its ${bytes.length} bytes (median)`,
      median(sales),
      median(inserts),
      5,
    ),
  ];
}
