import { t } from '../../src-shared/messages/translate.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import { checkRows, type Judge } from '../../src-store/checking/check-rows.ts';
import { verdictOn } from '../../src-store/checking/compare.ts';
import { type Check, Findings } from '../../src-store/checking/findings.ts';
import { LogIndex, readBody } from '../../src-store/checking/log-index.ts';
import { Names } from '../../src-store/checking/names.ts';
import { Rebuilder } from '../../src-store/checking/rebuild.ts';
import { usingScratch } from '../../src-store/database/sqlite.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { Database, StoreScope } from '../../src-store/database/tables.ts';
import type { OutboxRow } from '../core/outbox.ts';
import { LOCAL_STORE_ID } from '../core/till-database.ts';
import { checkChains } from './check-chain.ts';
import { verdictOnPart } from './contained.ts';
import { readTillFacts, type TillFacts } from './till-facts.ts';

const PAGE_SIZE = 500;

/** The last two are null for a row that has no link. */
type LogRow = OutboxRow & { makerId: string | null; number: number | null };

async function* rowsOfOutbox({ db }: StoreScope): AsyncGenerator<LogRow> {
  const text = `select "outbox".*, "tillId" as "makerId", "chain"."sequence" as "number" from "outbox"
    left join "chain" on "outboxSequence" = "outbox"."sequence"
    where "outbox"."sequence" > ? order by "outbox"."sequence" limit ${PAGE_SIZE}`;
  for (let after: number | undefined = -Infinity; after !== undefined;) {
    const rows: LogRow[] = await runSql(db, text, [after]);
    yield* rows;
    after = rows[PAGE_SIZE - 1]?.sequence;
  }
}

/** A manager can give up a parked edit, and a restore can roll back the catalog and the stock. */
function canBeDiscarded(operation: Operation): boolean {
  return operation.type.startsWith('record.') || operation.type.startsWith('stock.');
}

async function indexOutbox(
  { scope, findings, names, log }: Check,
  facts: TillFacts,
): Promise<void> {
  for await (const row of rowsOfOutbox(scope)) {
    const reading = readBody(row.body);
    const tillId = row.makerId ?? reading?.operation.tillId ?? facts.identity.tillId;
    const number = row.number ?? reading?.operation.sequence ?? row.sequence;
    const about = (key: 'unchained' | 'unreadable' | 'discarded' | 'wronglyDiscarded'): string =>
      t(`check.${key}`, { subject: names.place(tillId, number) });

    if (row.makerId === null && facts.chainStart) findings.problems.add(about('unchained'));
    if (!reading) findings.problems.add(about('unreadable'));
    else if (row.state !== 'discarded') {
      // The heads of the last whole pull say which operations the rows have been seen to hold.
      const isPulled = number <= (facts.roster?.heads[tillId]?.sequence ?? 0);
      await log.add(reading.effects, {
        place: row.sequence,
        isSettled: isPulled && row.state === 'acknowledged',
      });
    } else if (canBeDiscarded(reading.operation)) findings.remarks.add(about('discarded'));
    else findings.problems.add(about('wronglyDiscarded'));
  }
}

function judgeFor(scope: StoreScope, { isAlone, isCatchingUp }: TillFacts): Judge {
  const rebuilder = new Rebuilder();
  return async (subject) => {
    const rebuilt = rebuilder.rebuild(subject, subject.logged);
    if (isAlone) return verdictOn(scope, subject, rebuilt);
    if (isCatchingUp) return null;
    const applied = subject.logged
      .filter((each) => rebuilder.wasApplied(each))
      .map(({ operation }) => operation);
    return verdictOnPart(scope, subject, { applied, rebuilt });
  };
}

/** Checks a till's chain, and compares its rows with what its outbox makes. Returns the till's id. */
export async function checkTill(db: Database, findings: Findings): Promise<string> {
  const scope = { db, storeId: LOCAL_STORE_ID };
  const facts = await readTillFacts(scope);
  const { tillId, prefix } = facts.identity;
  const names = await Names.of(scope, [...(facts.roster?.tills ?? []), { id: tillId, prefix }]);
  if (facts.isCatchingUp) findings.remarks.add(t('check.catchingUp'));
  await usingScratch([], async (scratch) => {
    const check = { scope, findings, names, log: await LogIndex.of(scratch, db, 'outbox') };
    await checkChains(check, facts);
    await indexOutbox(check, facts);
    await checkRows(check, judgeFor(scope, facts));
  });
  return tillId;
}
