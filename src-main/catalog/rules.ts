import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Item, OptionGroup, RecordKind } from '../../src-shared/operations/entities.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';

/**
 * Rules that span several fields. They are checked where an edit is made and not when it is
 * synced, because two sound edits can merge into a record that breaks one.
 */
export async function checkRecord(scope: StoreScope, kind: RecordKind, id: string): Promise<void> {
  if (kind === 'items') checkItem(await requireEntity(scope, kind, id));
  if (kind === 'optionGroups') checkOptionGroup(await requireEntity(scope, kind, id));
  if (kind === 'taxes') {
    const tax = await requireEntity(scope, kind, id);
    if (tax.inclusive && tax.compound) throw new Refusal('inclusive_and_compound');
  }
}

function checkItem({ variants }: Item): void {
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

function areDistinct(rows: ReadonlyArray<{ id: string; name: string }>): boolean {
  const ids = new Set(rows.map((row) => row.id));
  const names = new Set(rows.map((row) => row.name));
  return ids.size === rows.length && names.size === rows.length;
}
