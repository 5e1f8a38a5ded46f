import { isBookable } from '../../src-shared/appointments/services.ts';
import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import { type Item, localName, type OptionGroup } from '../../src-shared/catalog/catalog.ts';
import type { SavedDiscount } from '../../src-shared/catalog/charges.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { compare, fromPercent, ONE } from '../../src-shared/money/fraction.ts';
import type { Entities, RecordKind } from '../../src-shared/operations/entities.ts';
import { hasChoices } from '../../src-shared/settings/field-choices.ts';
import type { CustomField } from '../../src-shared/settings/settings.ts';
import { fits, type Room, type Table, tableKey } from '../../src-shared/tables/room.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { findEntity, listRecords, requireEntity } from '../ledger/records.ts';
import { requireOfferedChoices } from './custom-values.ts';

/**
 * Checks rules that span several fields. They are checked when an edit is made and not when it
 * syncs, because two valid edits can merge into a record that breaks a rule.
 */
export async function checkRecord(scope: StoreScope, kind: RecordKind, id: string): Promise<void> {
  if (kind === 'items') await checkItem(scope, await requireEntity(scope, kind, id));
  if (kind === 'optionGroups') checkOptionGroup(await requireEntity(scope, kind, id));
  if (kind === 'customFields') checkCustomField(await requireEntity(scope, kind, id));
  if (kind === 'taxes') {
    const tax = await requireEntity(scope, kind, id);
    if (tax.inclusive && tax.compound) throw new Refusal('inclusive_and_compound');
  }
  if (kind === 'discounts') await checkDiscount(scope, await requireEntity(scope, kind, id));
  if (kind === 'branches' || kind === 'paymentMethods') {
    const essentials = (await listRecords(scope, kind)).filter(isEssential);
    const isOff = essentials.some((record) => 'active' in record && !record.active);
    if (essentials.length > 1 || isOff) throw new Refusal('fixed_setting');
  }
}

/** A store has exactly one main branch and one way of taking cash. */
export function isEssential(record: Entities[RecordKind]): boolean {
  return ('isMain' in record && record.isMain) || ('kind' in record && record.kind === 'cash');
}

async function checkDiscount(scope: StoreScope, discount: SavedDiscount): Promise<void> {
  if (discount.isPercent && compare(fromPercent(discount.percent), ONE) > 0)
    throw new Refusal('percent_above_100');
  const others = (await listRecords(scope, 'discounts')).filter(({ id }) => id !== discount.id);
  const holder = others.find(({ code }) => code && codeKey(code) === codeKey(discount.code));
  if (holder) throw new Refusal('code_taken', { name: holder.name });
}

/** Checks only the tables that an edit names, so that a clash between two tills' edits can be mended. */
export async function checkTables(
  scope: StoreScope,
  room: Room,
  before: readonly Table[],
): Promise<void> {
  if (new Set(room.tables.map(({ id }) => id)).size < room.tables.length)
    throw new Refusal('table_listed_twice');
  const rooms = (await listRecords(scope, 'rooms')).filter(
    ({ branchId }) => branchId === room.branchId,
  );
  const all = rooms.flatMap(({ tables }) => tables);
  for (const table of room.tables) {
    const was = before.find(({ id }) => id === table.id);
    const isNamesake = (other: Table): boolean => tableKey(other.name) === tableKey(table.name);
    if (was?.name !== table.name && all.filter(isNamesake).length > 1)
      throw new Refusal('table_name_taken', { table: table.name });
    const isPlaced =
      !was || was.column !== table.column || was.row !== table.row || was.shape !== table.shape;
    if (isPlaced && !fits(table, room.tables))
      throw new Refusal('table_does_not_fit', { table: table.name });
  }
}

async function checkServices(scope: StoreScope, item: Item): Promise<void> {
  const { providers = [], contents = [] } = item;
  const isListedTwice = [providers, contents].some(
    (rows) => new Set(rows.map(({ id }) => id)).size < rows.length,
  );
  if (isListedTwice) throw new Refusal('listed_twice');
  if ((isBookable(item) || contents.length > 0) && item.unit)
    throw new Refusal('not_by_weight', { item: localName(item) });
  if (isBookable(item) && item.assignment === 'team' && !item.team)
    throw new Refusal('team_needed');
  for (const { id } of providers)
    if ((await readEntities(scope, 'staff', [id])).length === 0)
      throw new Refusal('not_a_provider', { item: localName(item) });
  for (const { id } of item.kind === 'package' ? contents : [])
    if ((await findEntity(scope, 'items', id))?.kind !== 'service')
      throw new Refusal('package_incomplete', { item: localName(item) });
}

async function checkItem(scope: StoreScope, item: Item): Promise<void> {
  await checkServices(scope, item);
  const { variants } = item;
  if (variants.length === 0) throw new Refusal('item_needs_price');
  const isUnnamed = variants.length > 1 && variants.some((variant) => variant.name === '');
  if (isUnnamed || !areDistinct(variants)) throw new Refusal('variants_need_names');
}

function checkOptionGroup(group: OptionGroup): void {
  if (group.choices.length === 0 || !areDistinct(group.choices)) {
    throw new Refusal('group_needs_choices');
  }
  if (group.minChoices > Math.min(group.maxChoices, group.choices.length)) {
    throw new Refusal('minimum_out_of_reach');
  }
}

function checkCustomField(field: CustomField): void {
  const { choices = [] } = field;
  const isSound = choices.length > 0 && new Set(choices).size === choices.length;
  if (hasChoices(field) && !isSound) throw new Refusal('field_needs_choices');
}

function areDistinct(rows: ReadonlyArray<{ id: string; name: string }>): boolean {
  const ids = new Set(rows.map((row) => row.id));
  const names = new Set(rows.map((row) => row.name));
  return ids.size === rows.length && names.size === rows.length;
}

const REFERENCES = {
  branchId: 'branches',
  supplierId: 'suppliers',
  categoryId: 'categories',
  taxIds: 'taxes',
  optionGroupIds: 'optionGroups',
} as const;

/**
 * A record may keep a reference to something that has since been deleted, but an edit cannot add
 * one.
 */
export async function requireReferences(
  scope: StoreScope,
  record: object,
  before: object,
): Promise<void> {
  const idsIn = (holder: object, field: string): string[] =>
    [Reflect.get(holder, field) ?? []].flat();
  for (const [field, kind] of Object.entries(REFERENCES)) {
    const [ids, kept] = [idsIn(record, field), idsIn(before, field)];
    if (ids.join() === kept.join()) continue;
    if (new Set(ids).size < ids.length) throw new Refusal('listed_twice', { field });
    for (const id of ids.filter((each) => !kept.includes(each)))
      if (!(await findEntity(scope, kind, id))) throw new Refusal('choice_deleted', { field, id });
  }
  const valuesOf = (holder: object): Record<string, string> =>
    Reflect.get(holder, 'customValues') ?? {};
  await requireOfferedChoices(scope, valuesOf(record), valuesOf(before));
}
