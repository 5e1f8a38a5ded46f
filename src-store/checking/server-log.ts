import { t } from '../../src-shared/messages/translate.ts';
import { type Operation, subjectOf } from '../../src-shared/operations/operation.ts';
import { runSql } from '../database/statements.ts';
import type { Bit, StoreScope, Tables } from '../database/tables.ts';
import { SERVER_TILL_ID } from '../ledger/action.ts';
import { digestOf, EMPTY_CHAIN, hashOf, linkAfter } from '../sync/chain.ts';
import { firstAnswers, type LoggedOperation } from '../sync/operation-log.ts';
import { readClock } from '../sync/store-clock.ts';
import type { Check } from './findings.ts';
import { readBody } from './log-index.ts';
import { removedText } from './names.ts';

// Checks a server's log against its own hashes, and against what the tills have said of their chains.

const PAGE_SIZE = 500;

type LogRow = LoggedOperation & { place: number; lacksPrevious: Bit };

interface Link {
  sequence: number;
  digest: string;
  /** More than 1 where a copied or restored till has used a number twice. */
  versionCount: number;
}

async function* rowsOfLog({ db, storeId }: StoreScope): AsyncGenerator<LogRow> {
  const text = `select rowid as "place", *, "previousId" is not null and not exists (select 1 from
      "operations" where "storeId" = "log"."storeId" and "id" = "log"."previousId") as "lacksPrevious"
    from "operations" as "log" where "storeId" = ? and "id" > ? order by "id" limit ${PAGE_SIZE}`;
  for (let after: string | undefined = ''; after !== undefined;) {
    const rows: LogRow[] = await runSql(db, text, [storeId, after]);
    yield* rows;
    after = rows[PAGE_SIZE - 1]?.id;
  }
}

/** Erasure leaves the original's hash, so a redacted body is vouched for by its till's chain alone. */
function isAsReceived(row: LogRow, operation: Operation): boolean {
  if (row.id !== operation.id || row.tillId !== operation.tillId) return false;
  if (!operation.isRedacted) return hashOf(row.body) === row.hash;
  return ['orders', 'customers'].includes(subjectOf(operation));
}

async function noteLink({ log }: Check, body: string): Promise<void> {
  const operation = JSON.parse(body) as Operation;
  if (operation.tillId === SERVER_TILL_ID) return;
  const values = [operation.tillId, operation.sequence, digestOf(operation)];
  await runSql(log.scratch, 'insert or ignore into "links" values (?, ?, ?)', values);
}

/** Reads the whole log into its index, and reports what has been changed in it or taken out. */
export async function checkServerLog(
  check: Check,
  tills: ReadonlyArray<Tables['tills']>,
): Promise<void> {
  const { scope, findings, names, log } = check;
  const table = `create table "links" ("tillId", "sequence", "digest",
    primary key ("tillId", "sequence", "digest")) without rowid`;
  await runSql(log.scratch, table, []);

  for await (const row of rowsOfLog(scope)) {
    const reading = readBody(row.body);
    const subject = reading
      ? names.operation(reading.operation)
      : t('checkNames.serverOperation', { time: row.stamp });
    if (row.lacksPrevious) findings.problems.add(t('check.removedBefore', { subject }));
    if (!reading) {
      findings.problems.add(t('check.unreadable', { subject }));
      continue;
    }
    if (!isAsReceived(row, reading.operation))
      findings.problems.add(t('check.altered', { subject }));
    await log.add(reading.effects, { place: row.place, stamp: row.stamp, isSettled: true });
    await noteLink(check, row.body);
  }

  const { lastOperationId } = await readClock(scope);
  if (lastOperationId && (await firstAnswers(scope, [lastOperationId])).size === 0)
    findings.problems.add(t('check.removedLast'));

  // A parked operation has its place in its till's chain too.
  const parked = 'select "body" from "parkedOperations" where "storeId" = ?';
  for (const { body } of await runSql<{ body: string }>(scope.db, parked, [scope.storeId]))
    if (readBody(body)) await noteLink(check, body);

  const replacedIds = new Set(
    tills.flatMap(({ formerIds }) => JSON.parse(formerIds ?? '[]') as string[]),
  );
  for (const till of tills) await checkChain(check, till, replacedIds.has(till.id));
}

async function* linksOf({ log }: Check, tillId: string): AsyncGenerator<Link> {
  const text = `select "sequence", "digest", count(*) as "versionCount" from "links"
    where "tillId" = ? and "sequence" > ? group by "sequence" order by "sequence" limit ${PAGE_SIZE}`;
  for (let after: number | undefined = -1; after !== undefined;) {
    const links: Link[] = await runSql(log.scratch, text, [tillId, after]);
    yield* links;
    after = links[PAGE_SIZE - 1]?.sequence;
  }
}

/**
 * Works a till's chain out again. A gap is only a remark: the till may have discarded an edit, or
 * have been lost before a restored server had its work again. Nothing after a gap can be compared.
 */
async function checkChain(check: Check, till: Tables['tills'], isReplaced: boolean): Promise<void> {
  const { findings, names } = check;
  const name = names.till(till.id);
  const remarkOnGap = (first: number, last: number): void => {
    if (first <= last)
      findings.remarks.add(
        t('check.notReceived', { first: String(first), last: String(last), till: name }),
      );
  };

  let head = EMPTY_CHAIN;
  // The head of a till that has been copied or restored may be that of either history.
  let isComparable = !isReplaced;
  for await (const { sequence, digest, versionCount } of linksOf(check, till.id)) {
    remarkOnGap(head.sequence + 1, sequence - 1);
    isComparable &&= sequence === head.sequence + 1 && versionCount === 1;
    head = { sequence, link: linkAfter(head.link, digest) };
    findings.noteLink(till.id, head);
    if (isComparable && sequence === till.headSequence && head.link !== till.headLink)
      findings.problems.add(t('check.otherChain', { till: name, number: String(sequence) }));
  }

  if (head.sequence < till.lastSequence)
    findings.problems.add(removedText(names, till.id, [head.sequence + 1, till.lastSequence]));
  else remarkOnGap(head.sequence + 1, till.headSequence ?? 0);
}
