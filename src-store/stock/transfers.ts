import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { costAt } from '../../src-shared/stock/costing.ts';
import {
  type DocumentLine,
  type StockTransfer,
  transferEntryId,
  type TransferProgress,
  transferProgress,
} from '../../src-shared/stock/documents.ts';
import { costFieldsOf } from '../../src-shared/stock/stock.ts';
import { createRecord } from '../catalog/actions.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { findEntity, requireEntity } from '../ledger/records.ts';
import { costingAt } from './costs.ts';
import {
  documentLineOf,
  entriesOfDocuments,
  nextDocumentName,
  requireKnownLines,
  startTracking,
} from './documents.ts';

export async function progressOfTransfers(
  scope: StoreScope,
  transfers: readonly StockTransfer[],
): Promise<TransferProgress[]> {
  const entries = await entriesOfDocuments(scope, transfers);
  return transfers.map((transfer) => transferProgress(transfer, entries.get(transfer.id) ?? []));
}

/** The stock leaves its branch now, at that branch's average cost. Returns the transfer's id. */
export async function sendTransfer(
  context: ActionContext,
  input: CheckedInputOf<'transfers.send'>,
): Promise<string> {
  const { fromBranchId, toBranchId, note } = input;
  if (fromBranchId === toBranchId) throw new Refusal('same_branch');
  for (const id of [fromBranchId, toBranchId]) await requireEntity(context, 'branches', id);
  const known = await requireKnownLines(context, input.lines);
  await startTracking(
    context,
    known.map(({ item }) => item),
  );

  const lines: DocumentLine[] = [];
  for (const line of known) {
    const { thousandths, valueMinor, averageMinor } = await costingAt(context, {
      ...line,
      branchId: fromBranchId,
    });
    const rate =
      thousandths > 0
        ? { costMinor: valueMinor, thousandths }
        : { costMinor: averageMinor ?? 0, thousandths: 1000 };
    const costMinor = averageMinor === null ? null : costAt(rate, toThousandths(line.quantity));
    lines.push(documentLineOf({ ...line, costMinor }, context.newId()));
  }
  const name = await nextDocumentName(context, 'stockTransfers');
  const id = await createRecord(context, 'stockTransfers', {
    name,
    fromBranchId,
    toBranchId,
    sentAt: context.now,
    lines,
    note,
  });
  const entries = lines.map(({ itemId, variantId, quantity }, position) => ({
    id: transferEntryId(id, position, 'out'),
    kind: 'transferOut' as const,
    branchId: fromBranchId,
    itemId,
    variantId,
    changeThousandths: -toThousandths(quantity),
    note: name,
    documentId: id,
  }));
  await context.apply({
    type: 'stock.recordAll',
    entityId: transferEntryId(id, 0, 'out'),
    payload: { entries },
  });
  return id;
}

/**
 * Ends a transfer. What is refused goes back to its sender, and what is neither accepted nor refused
 * is lost. A line that is not listed is accepted whole.
 */
export async function receiveTransfer(
  context: ActionContext,
  { id, lines: given }: CheckedInputOf<'transfers.receive'>,
): Promise<void> {
  const transfer = await requireEntity(context, 'stockTransfers', id);
  const entityId = transferEntryId(id, 0, 'in');
  if (await findEntity(context, 'stockEntries', entityId)) throw new Refusal('already_received');
  if (given.some(({ lineId }) => !transfer.lines.some((line) => line.id === lineId)))
    throw new Refusal('record_not_found');
  const items = await readEntities(
    context,
    'items',
    transfer.lines.map(({ itemId }) => itemId),
  );

  // Entries of zero are made too, so that of two tills' receipts the first stands whole.
  const entries = transfer.lines.flatMap(
    ({ id: lineId, itemId, variantId, name, quantity, costMinor }, position) => {
      const { accepted = quantity, refused = '0' } =
        given.find((each) => each.lineId === lineId) ?? {};
      const [sent, back] = [toThousandths(quantity), toThousandths(refused)];
      const lost = sent - back - toThousandths(accepted);
      if (lost < 0) throw new Refusal('more_than_sent', { item: name });
      const variant = items
        .find((item) => item.id === itemId)
        ?.variants.find((each) => each.id === variantId);
      const backMinor = shareMinor(costMinor ?? 0, back, sent);
      const costing = (partMinor: number): object =>
        costFieldsOf(variant, costMinor === null ? null : partMinor);
      const common = {
        itemId,
        variantId,
        note: transfer.name,
        documentId: id,
        branchId: transfer.toBranchId,
      };
      const idOf = (part: 'in' | 'lost' | 'back'): string => transferEntryId(id, position, part);
      return [
        {
          ...common,
          id: idOf('in'),
          kind: 'transferIn' as const,
          changeThousandths: sent - back,
          ...costing((costMinor ?? 0) - backMinor),
        },
        { ...common, id: idOf('lost'), kind: 'waste' as const, changeThousandths: 0 - lost },
        {
          ...common,
          id: idOf('back'),
          kind: 'transferIn' as const,
          branchId: transfer.fromBranchId,
          changeThousandths: back,
          ...costing(backMinor),
        },
      ];
    },
  );
  await context.apply({ type: 'stock.recordAll', entityId, payload: { entries } });
}
