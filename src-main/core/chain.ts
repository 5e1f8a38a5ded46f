import type { Operation } from '../../src-shared/operations/operation.ts';
import type { ChainHead, Proof } from '../../src-shared/sync/chain.ts';
import { insertRows, runSql, runSqlFor, TEXT_VALUE } from '../../src-store/database/statements.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { digestOf, EMPTY_CHAIN, hashOf, linkAfter } from '../../src-store/sync/chain.ts';
import { requireState, writeState } from './till-state.ts';

// Each till's operations form a hash chain. The links are kept beside the outbox, so that the
// operations themselves keep their released shapes.

export type ChainRow = Tables['chain'];

const PAGE_SIZE = 1000;

export async function headOfChain({ db }: StoreScope, tillId: string): Promise<ChainHead> {
  const text = `select "sequence", "link" from "chain" where "tillId" = ${TEXT_VALUE}
    order by "sequence" desc limit 1`;
  return (await runSql<ChainHead>(db, text, [tillId]))[0] ?? EMPTY_CHAIN;
}

export async function linkAt(
  { db }: StoreScope,
  tillId: string,
  sequence: number,
): Promise<string | null> {
  const text = 'select "link" from "chain" where "tillId" = ? and "sequence" = ?';
  return (await runSql<ChainHead>(db, text, [tillId, sequence]))[0]?.link ?? null;
}

/** The last of a till's operations that the server has answered. */
export async function answeredHead({ db }: StoreScope, tillId: string): Promise<ChainHead | null> {
  const text = `select "chain"."sequence", "link" from "chain"
    join "outbox" on "outbox"."sequence" = "outboxSequence"
    where "tillId" = ? and "state" != 'pending' order by "chain"."sequence" desc limit 1`;
  return (await runSql<ChainHead>(db, text, [tillId]))[0] ?? null;
}

/** By their places in the outbox. */
export async function chainRowsAt(
  { db }: StoreScope,
  places: readonly number[],
): Promise<Map<number, ChainRow>> {
  const text = 'select * from "chain" where "outboxSequence" in (?)';
  const rows = await runSqlFor<ChainRow>(db, text, [], places);
  return new Map(rows.map((row) => [row.outboxSequence, row]));
}

export function storedProofOf({ sequence, link, bodyHash, signature }: ChainRow): Proof | null {
  return bodyHash && signature ? { sequence, link, bodyHash, signature } : null;
}

/** The digest of a stored operation. One that cannot be read is hashed as it stands. */
export function digestOfBody(body: string): string {
  try {
    return digestOf(JSON.parse(body) as Operation);
  } catch {
    return hashOf(body);
  }
}

export interface Unlinked {
  outboxSequence: number;
  sequence: number;
  digest: string;
}

/** Adds operations to the end of their maker's chain. */
export async function extendChain(
  scope: StoreScope,
  tillId: string,
  operations: readonly Unlinked[],
): Promise<void> {
  let head = await headOfChain(scope, tillId);
  const rows = operations.map(({ outboxSequence, sequence, digest }) => {
    head = { sequence: Math.max(sequence, head.sequence + 1), link: linkAfter(head.link, digest) };
    return { outboxSequence, tillId, ...head };
  });
  await insertRows(scope.db, 'chain', rows);
}

/** Links the operations that a till made before it kept a chain. */
export async function chainEarlierOperations(scope: StoreScope): Promise<void> {
  const { tillId } = await requireState(scope, 'identity');
  const text =
    'select "sequence", "body" from "outbox" where "sequence" > ? order by "sequence" limit ?';
  for (let after = -1, isDone = false; !isDone;) {
    const rows = await runSql<Tables['outbox']>(scope.db, text, [after, PAGE_SIZE]);
    const unlinked = rows.map(({ sequence, body }) => ({
      outboxSequence: sequence,
      sequence,
      digest: digestOfBody(body),
    }));
    await extendChain(scope, tillId, unlinked);
    after = rows.at(-1)?.sequence ?? after;
    isDone = rows.length < PAGE_SIZE;
  }
  const counters = await requireState(scope, 'counters');
  const sequence = Math.max(counters.sequence, (await headOfChain(scope, tillId)).sequence);
  await writeState(scope, 'counters', { ...counters, sequence });
  await writeState(scope, 'chainStart', { tillId, sequence });
}
