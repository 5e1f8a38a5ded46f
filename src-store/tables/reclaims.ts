import { toThousandths } from '../../src-shared/money/quantity.ts';
import {
  type Intent,
  type Operation,
  type OperationType,
  orderIdsOf,
} from '../../src-shared/operations/operation.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import { stepsOf } from '../../src-shared/orders/steps.ts';
import { reclaimedOf } from '../../src-shared/tables/step-changes.ts';
import { overdrawnMoves } from '../../src-shared/tables/transfer.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { findEntity } from '../ledger/records.ts';

const CAN_OVERDRAW: ReadonlySet<OperationType> = new Set([
  'order.void',
  'order.transfer',
  'order.step',
  'history.recover',
]);

/**
 * Two tills that are apart can move the same line, or one can move what the other voids. Each half
 * of a transfer sees only its own bill, so the other bill has got the line all the same. These
 * operations take it off again.
 */
export async function reclaimsAfter(
  scope: StoreScope,
  applied: readonly Operation[],
): Promise<Intent[]> {
  const touchedIds = applied.filter(({ type }) => CAN_OVERDRAW.has(type)).flatMap(orderIdsOf);
  if (touchedIds.length === 0) return [];
  const touched = await readEntities(scope, 'orders', [...new Set(touchedIds)]);
  // After a restore, the bill that got the line can arrive later than the one that lost it.
  const giverIds = touched.flatMap((order) =>
    stepsOf(order, 'movedIn').map(({ change }) => change.fromOrderId),
  );
  const sources = unionById(touched, await readEntities(scope, 'orders', [...new Set(giverIds)]));

  const intents: Intent[] = [];
  for (const [entityId, short] of sources.flatMap((source) => [...overdrawnMoves(source)])) {
    const target = await findEntity(scope, 'orders', entityId);
    const portions = short.filter(
      ({ lineId, quantity }) =>
        target?.lines.some(({ id }) => id === lineId) &&
        reclaimedOf(target, lineId) < toThousandths(quantity),
    );
    if (portions.length > 0)
      intents.push({
        type: 'order.step',
        entityId,
        payload: { change: { kind: 'reclaimed', portions } },
      });
  }
  return intents;
}
