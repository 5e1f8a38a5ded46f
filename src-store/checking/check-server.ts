import { SERVER_MIGRATIONS } from '../../migrations/index.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { isRecordKind, RECORD_KINDS } from '../../src-shared/operations/entities.ts';
import { effectsOf } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { chunksOf } from '../database/chunks.ts';
import { usingScratch } from '../database/sqlite.ts';
import { insertRows, runSql } from '../database/statements.ts';
import type { Database, StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { Ledger } from '../ledger/ledger.ts';
import { admit } from '../sync/admit.ts';
import { reapplyLaterEdits } from '../sync/edit-order.ts';
import type { LoggedOperation } from '../sync/operation-log.ts';
import { checkRows, type Subject } from './check-rows.ts';
import { verdictOn } from './compare.ts';
import { type Check, Findings } from './findings.ts';
import { type Logged, LogIndex } from './log-index.ts';
import { Names } from './names.ts';
import { Rebuilder } from './rebuild.ts';
import { checkServerLog } from './server-log.ts';

const BATCH_SIZE = 500;

/**
 * A record can depend on others, as when duplicates are merged or the last owner is kept. So the
 * operations on records are admitted again, in order, into the scratch database.
 */
async function replayRecords({ scope, log }: Check): Promise<StoreScope> {
  const scratch = { db: log.scratch, storeId: scope.storeId };
  const text = 'select * from "operations" where rowid = ?';
  for (const places of chunksOf(await log.placesFor(RECORD_KINDS), BATCH_SIZE)) {
    const ledger = new Ledger(scratch, () => '');
    const admission = { ledger, now: '', isTrusted: true, erasedCustomers: new Map() };
    for (const place of places) {
      const [row] = (await runSql(scope.db, text, [place])) as LoggedOperation[] as [
        LoggedOperation,
      ];
      const operation = await log.operationAt(place);
      const effects = effectsOf(operation);
      await ledger.preload(effects);
      await admit(admission, operation, effects, true);
      if (row.editedId === null) continue;
      if (row.firstStamp !== row.stamp)
        await reapplyLaterEdits(ledger, row.editedId, row.firstStamp, []);
      await insertRows(scratch.db, 'operations', [row]);
    }
    await ledger.flush();
  }
  return scratch;
}

/** The server writes these itself, with no operation. */
function isServersOwnEntry({ kind, id }: Subject): boolean {
  return kind === 'auditEntries' && (id.startsWith('access-') || id.endsWith('-objection'));
}

function hasHadCustomer({ stored, logged }: Subject): boolean {
  const namesOne = ({ operation }: Logged): boolean =>
    JSON.stringify(operation.payload).includes('"customer":{');
  return Boolean((stored as Order | null)?.customer) || logged.some(namesOne);
}

/** The API lists payments and refunds from an index of its own. */
async function holdsParts({ db, storeId }: StoreScope, order: Order): Promise<boolean> {
  const text =
    'select 1 from "orderParts" where "storeId" = ? and "kind" = ? and "id" = ? and "status" = ?';
  const parts = [
    ...order.payments.map(({ id }) => ['payment', id, 'COMPLETED']),
    ...order.refunds.map(({ id, status }) => ['refund', id, status]),
  ];
  for (const part of parts)
    if ((await runSql(db, text, [storeId, ...part])).length === 0) return false;
  return true;
}

async function checkOrder({ scope, findings, names }: Check, subject: Subject): Promise<void> {
  // The mark of erasure excuses an operation from its hash, so it must have had a customer to erase.
  const marked = subject.logged.filter(({ operation }) => operation.isRedacted);
  if (marked.length > 0 && !hasHadCustomer(subject))
    for (const { operation } of marked)
      findings.problems.add(t('check.altered', { subject: names.operation(operation) }));

  const order = subject.stored as Order | null;
  if (order && !(await holdsParts(scope, order)))
    findings.problems.add(
      t('check.lookups', { subject: names.entity('orders', subject.id, order) }),
    );
}

async function checkStore(scope: StoreScope, scratch: Database, findings: Findings): Promise<void> {
  const tills = await scope.db
    .selectFrom('tills')
    .selectAll()
    .where('storeId', '=', scope.storeId)
    .execute();
  const log = await LogIndex.of(scratch, scope.db, 'operations');
  const check = { scope, findings, log, names: await Names.of(scope, tills) };
  await checkServerLog(check, tills);

  const records = await replayRecords(check);
  const rebuilder = new Rebuilder();
  await checkRows(check, async (subject) => {
    const { kind, id, logged } = subject;
    if (isServersOwnEntry(subject)) return null;
    if (kind === 'orders') await checkOrder(check, subject);
    const [expected = null] = isRecordKind(kind)
      ? await readEntities(records, kind, [id])
      : [rebuilder.rebuild(subject, logged)];
    return verdictOn(scope, subject, expected);
  });
}

/** Rebuilds every store of a server from its log, and compares. It works on SQLite only. */
export async function checkServer(db: Database, findings: Findings): Promise<void> {
  const stores = await db.selectFrom('storeClocks').select('storeId').execute();
  for (const { storeId } of stores)
    await usingScratch(SERVER_MIGRATIONS, (scratch) =>
      checkStore({ db, storeId }, scratch, findings),
    );

  const strays = await db
    .selectFrom('settings')
    .select('storeId')
    .where('storeId', 'not in', db.selectFrom('storeClocks').select('storeId'))
    .execute();
  if (strays.length > 0) findings.problems.add(t('check.removedLast'));
}
