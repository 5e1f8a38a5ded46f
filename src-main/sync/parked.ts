import { z } from 'zod';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { timeSchema } from '../../src-shared/contracts/values.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import {
  type Operation,
  type OperationOf,
  partsOf,
} from '../../src-shared/operations/operation.ts';
import type { ParkedOperation } from '../../src-shared/sync/status.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readEntities, removeEntities } from '../../src-store/ledger/entity-rows.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import type { Write } from '../core/till-database.ts';
import {
  type OutboxRow,
  outboxRows,
  outboxRowsAt,
  readJson,
  readOperation,
  settle,
} from '../core/outbox.ts';
import { forgetCursors } from './position.ts';

const MAX_LISTED = 200;

/** As much as can be told of an operation that cannot be read whole. */
const outlineSchema = z.object({ entityId: z.string(), at: timeSchema });

/** These change one record and nothing else, so a manager can give them up. */
const DISCARDABLE_TYPES = ['record.create', 'record.update', 'record.delete'] as const;
type Edit = OperationOf<(typeof DISCARDABLE_TYPES)[number]>;

export function isEdit(operation: Operation | null): operation is Edit {
  return DISCARDABLE_TYPES.some((type) => type === operation?.type);
}

export async function listParked(scope: StoreScope): Promise<ParkedOperation[]> {
  const listed: ParkedOperation[] = [];
  for (const row of await outboxRows(scope, ['parked'], MAX_LISTED)) {
    listed.push({
      sequence: row.sequence,
      summary: await summaryOf(scope, row),
      at: outlineSchema.safeParse(readJson(row)).data?.at ?? null,
      code: row.parkCode ?? '',
      canDiscard: isEdit(readOperation(row)),
    });
  }
  return listed;
}

async function summaryOf(scope: StoreScope, row: OutboxRow): Promise<string> {
  const operation = readOperation(row);
  if (isEdit(operation)) {
    const [record] = await readEntities(scope, operation.payload.kind, [operation.entityId]);
    return record ? t('sync.parkedEdit', { name: record.name }) : t('sync.parkedUnknown');
  }
  const entityId = outlineSchema.safeParse(readJson(row)).data?.entityId ?? '';
  const order = await findEntity(scope, 'orders', entityId);
  if (!order) return t(operation ? 'sync.parkedOther' : 'sync.parkedUnknown');
  const total = formatMoney(order.totalMinor, await requireSettings(scope));
  const isSale = !operation || isSelling(operation);
  const key = isSale ? 'sync.parkedSale' : 'sync.parkedOrderChange';
  return t(key, { number: order.number, total });
}

export async function exportParked(scope: StoreScope): Promise<string> {
  const parked = (await outboxRows(scope, ['parked'])).map((row) => ({
    sequence: row.sequence,
    code: row.parkCode,
    detail: row.parkDetail,
    operation: readJson(row) ?? row.body,
  }));
  return JSON.stringify(parked, null, 2);
}

/** Gives up an edit that the server will not take, and goes back to the server's version. */
export async function discardParked(write: Write, sequence: number): Promise<void> {
  const [row] = await outboxRowsAt(write, [sequence]);
  if (row?.state !== 'parked') throw new Refusal('record_not_found');
  const operation = readOperation(row);
  if (!isEdit(operation)) throw new Refusal('sale_cannot_be_discarded');

  const { kind } = operation.payload;
  await settle(write, [sequence], 'discarded');
  if (operation.type === 'record.create') await removeEntities(write, kind, [operation.entityId]);
  await forgetCursors(write, [kind]);
  write.changed(kind, 'outbox');
}

function isSelling(operation: Operation): boolean {
  const { newLines, payments } = partsOf(operation);
  return newLines.length > 0 || payments.length > 0;
}
