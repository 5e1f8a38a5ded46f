import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { type RecordKind, RECORDS } from '../../src-shared/operations/entities.ts';
import type { FieldChange } from '../../src-shared/operations/field-changes.ts';
import { creation, edit } from '../../src-shared/operations/intents.ts';
import { editedRecord } from '../../src-shared/operations/record-edits.ts';
import { hasFeature } from '../../src-shared/settings/features.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import type { Room } from '../../src-shared/tables/room.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireEntity, requireSettings } from '../ledger/records.ts';
import { checkRecord, checkTables, isEssential, requireReferences } from './rules.ts';

/** Returns the new record's id. */
export async function createRecord(
  context: ActionContext,
  kind: RecordKind,
  fields: unknown,
): Promise<string> {
  const id = context.newId();
  const parsed = parseInput(RECORDS[kind].schema, fields);
  if (isEssential({ id, ...parsed })) throw new Refusal('fixed_setting');
  await requireReferences(context, parsed, {});
  await context.apply(creation(kind, id, parsed));
  await checkRecord(context, kind, id);
  if (kind === 'rooms') await checkTables(context, await requireEntity(context, kind, id), []);
  return id;
}

export async function changeRecord(
  context: ActionContext,
  { kind, id, changes }: { kind: RecordKind; id: string; changes: FieldChange[] },
): Promise<void> {
  const present = await requireEntity(context, kind, id);
  if (changes.length === 0) return;
  await requireReferences(context, editedRecord(kind, present, changes), present);
  await context.apply({ type: 'record.update', entityId: id, payload: { kind, changes } });
  if (kind === 'rooms')
    await checkTables(context, await requireEntity(context, kind, id), (present as Room).tables);
  if (kind === 'settings') await requireNoHiddenCharge(context, present as Settings);
  await checkRecord(context, kind, id);
}

export async function deleteRecord(
  context: ActionContext,
  { kind, id }: { kind: RecordKind; id: string },
): Promise<void> {
  if (isEssential(await requireEntity(context, kind, id))) throw new Refusal('fixed_setting');
  await context.apply({ type: 'record.delete', entityId: id, payload: { kind } });
}

/** An item is sold out in one branch at a time. */
export async function setSoldOut(
  context: ActionContext,
  { itemId, isSoldOut }: { itemId: string; isSoldOut: boolean },
): Promise<void> {
  const item = await requireEntity(context, 'items', itemId);
  const soldOut = { ...item.soldOut, [await context.place.branchId()]: isSoldOut };
  await context.apply(...edit('items', item, { soldOut }));
}

/** A charge that is added by itself would go on being charged, with nowhere to see it or stop it. */
async function requireNoHiddenCharge(scope: StoreScope, before: Settings): Promise<void> {
  const after = await requireSettings(scope);
  if (!hasFeature(before, 'serviceCharges') || hasFeature(after, 'serviceCharges')) return;
  const added = (await listRecords(scope, 'fees')).find(
    ({ addedWhen, fromGuests }) => addedWhen !== 'never' || fromGuests,
  );
  if (added) throw new Refusal('charge_still_added', { name: added.name });
}
