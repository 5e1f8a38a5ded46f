import type { Customer } from '../../src-shared/customers/customer.ts';
import { erasedCustomer } from '../../src-shared/customers/erasure.ts';
import {
  ENTITY_KINDS,
  type EntityKind,
  isRecordKind,
} from '../../src-shared/operations/entities.ts';
import {
  MAX_BODY_BYTES,
  type PullReply,
  type PullRequest,
} from '../../src-shared/sync/protocol.ts';
import { runSql } from '../database/statements.ts';
import type { EntityTable, StoreScope } from '../database/tables.ts';
import { readEditStamps } from './edit-stamps.ts';

interface ChangedRows extends Pick<PullReply, 'cursors' | 'hasMore'> {
  /**
   * Each row is a `PulledRow` as JSON text, so that a stored document is sent without parsing it.
   */
  rows: string[];
}

/**
 * Returns one page of the rows that changed after each kind's cursor. `upTo` is the store's clock,
 * read before this call. Every row stamped up to then has been committed, so `upTo` is a safe
 * cursor for a kind that has no more rows. A page of large rows ends early, so that it is never too
 * large for a till to accept.
 */
export async function changedRows(
  scope: StoreScope,
  request: PullRequest,
  upTo: string,
): Promise<ChangedRows> {
  const { db, storeId } = scope;
  const rows: string[] = [];
  const cursors: Record<string, string> = {};
  let length = 0;

  for (const kind of ENTITY_KINDS) {
    const cursor = request.updated_after[kind];
    if (cursor === undefined || cursor === upTo) continue;

    const found = await runSql<EntityTable>(
      db,
      `select "id", "updatedAt", "deleted", "data" from "${kind}"
       where "storeId" = ? and "updatedAt" > ? and "updatedAt" <= ? order by "updatedAt" limit ?`,
      [storeId, cursor ?? '', upTo, request.limit - rows.length],
    );
    const wantsHistory = request.till !== undefined && isRecordKind(kind);
    const editsById = await readEditStamps(scope, wantsHistory ? found.map(({ id }) => id) : []);
    for (const { id, updatedAt, deleted, data } of found) {
      const heading = JSON.stringify({ kind, id, updatedAt, edits: editsById.get(id) }).slice(
        0,
        -1,
      );
      const lastState = deleted && wantsHistory ? `,"deleted":${withoutPerson(kind, data)}` : '';
      rows.push(`${heading},"data":${deleted ? null : data}${lastState}}`);
      length += deleted ? lastState.length : data.length;
      if (rows.length === request.limit || length >= MAX_BODY_BYTES)
        return { rows, cursors: { ...cursors, [kind]: updatedAt }, hasMore: true };
    }
    cursors[kind] = upTo;
  }
  return { rows, cursors, hasMore: false };
}

/** A deleted customer's details are of no use to a till, so they are not sent. */
function withoutPerson(kind: EntityKind, data: string): string {
  if (kind !== 'customers') return data;
  const customer = JSON.parse(data) as Customer;
  return JSON.stringify({ ...erasedCustomer(customer), isErased: customer.isErased });
}
