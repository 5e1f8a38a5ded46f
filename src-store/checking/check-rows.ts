import { systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import {
  type Entity,
  ENTITY_KINDS,
  type EntityKind,
  type EntityRef,
} from '../../src-shared/operations/entities.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { runSql } from '../database/statements.ts';
import type { EntityTable } from '../database/tables.ts';
import { sealOf } from '../ledger/entity-rows.ts';
import type { Aspect } from './aspects.ts';
import { checkLeftovers, checkStockLevels, faultsInDerived } from './derived.ts';
import type { Check } from './findings.ts';
import type { Logged } from './log-index.ts';
import { Names } from './names.ts';
import { checkNumbering, faultsInSums } from './order-sums.ts';

const PAGE_SIZE = 200;

/** An entity that is stored, or that the log speaks of, or both. */
export interface Subject extends EntityRef {
  stored: Entity | null;
  logged: Logged[];
}

/** Null means that the row agrees with the log. */
export type Verdict =
  | { fault: 'unexplained' }
  | { fault: 'missing'; expected: Entity }
  | { fault: 'differs'; aspects: Aspect[] }
  | null;

/** A till and a server hold different parts of the log, so each has its own way to judge a row. */
export type Judge = (subject: Subject) => Promise<Verdict>;

/** Yields each id that has a row or an operation, once. */
async function* idsOf({ scope, log }: Check, kind: EntityKind): AsyncGenerator<string> {
  const text = `select "id" from "${kind}" where "storeId" = ? and "id" > ? order by "id" limit ?`;
  const inSqliteOrder = (left: string, right: string): number =>
    Buffer.compare(Buffer.from(left), Buffer.from(right));
  for (let after: string | undefined = ''; after !== undefined;) {
    const rows: Array<{ id: string }> = await runSql(scope.db, text, [
      scope.storeId,
      after,
      PAGE_SIZE,
    ]);
    const ids: Set<string> = new Set([
      ...rows.map(({ id }) => id),
      ...(await log.idsAfter(kind, after, PAGE_SIZE)),
    ]);
    const page: string[] = [...ids].toSorted(inSqliteOrder).slice(0, PAGE_SIZE);
    yield* page;
    after = page[PAGE_SIZE - 1];
  }
}

function textOf(
  names: Names,
  { kind, id, stored, logged }: Subject,
  verdict: NonNullable<Verdict>,
): string {
  const subject = names.entity(kind, id, verdict.fault === 'missing' ? verdict.expected : stored);
  if (verdict.fault === 'differs') {
    const parts = verdict.aspects.map((aspect) => t(`checkAspects.${aspect}`));
    return t('check.differs', { subject, parts: parts.join(' · ') });
  }
  const operation = logged[0] ? names.operation(logged[0].operation) : '';
  return t(`check.${verdict.fault}`, { subject, operation });
}

/** Returns true if the log holds the entity and the table does not. */
async function checkEntity(check: Check, judge: Judge, { kind, id }: EntityRef): Promise<boolean> {
  const { scope, findings, names, log } = check;
  const text = `select * from "${kind}" where "storeId" = ? and "id" = ?`;
  const [row] = await runSql<EntityTable & { number?: string }>(scope.db, text, [
    scope.storeId,
    id,
  ]);
  const number = row?.number ?? '';
  if (row && kind === 'orders') findings.orderCount += 1;
  const logged = await log.operationsOn(kind, id);
  try {
    const stored = row ? (JSON.parse(row.data) as Entity) : null;
    const subject = { kind, id, stored, logged };
    const verdict = await judge(subject);
    if (verdict) findings.problems.add(textOf(names, subject, verdict));
    if (!row) return verdict !== null;

    const entity = stored as Entity;
    const add = (fault: 'unsealed' | 'columns' | 'lookups' | 'movements'): void =>
      findings.problems.add(t(`check.${fault}`, { subject: names.entity(kind, id, entity) }));
    if (!verdict && row.seal && row.seal !== sealOf(row.data)) add('unsealed');
    for (const fault of kind === 'orders' ? faultsInSums(entity as Order) : [])
      findings.problems.add(t(`check.${fault}`, { number }));
    for (const fault of await faultsInDerived(scope, kind, entity, row)) add(fault);
  } catch (error) {
    // A full disk says nothing about the row.
    if (systemCodeOf(error).startsWith('SQLITE_')) throw error;
    const subject = number ? t('checkNames.order', { number }) : names.entity(kind, id, null);
    findings.problems.add(t('check.unreadable', { subject }));
  }
  return false;
}

/** Compares every row of a store with the log, and all that is derived from the rows with them. */
export async function checkRows(check: Check, judge: Judge): Promise<void> {
  // Audit entries are the last kind, as the rebuilder needs them to be.
  for (const kind of ENTITY_KINDS) {
    let lostCount = 0;
    for await (const id of idsOf(check, kind))
      if (await checkEntity(check, judge, { kind, id })) lostCount += 1;
    if (kind === 'orders' && lostCount > 0)
      check.findings.problems.add(t('check.lostOrders', { number: lostCount }));
  }
  await checkLeftovers(check);
  await checkStockLevels(check);
  await checkNumbering(check);
}
