import {
  type Category,
  type Item,
  type OptionGroup,
  TILE_COLORS,
} from '../../../src-shared/catalog/catalog.ts';
import type { Tax } from '../../../src-shared/catalog/charges.ts';
import type { RecordKind } from '../../../src-shared/operations/entities.ts';
import { creation, edit } from '../../../src-shared/operations/intents.ts';
import type { Intent } from '../../../src-shared/operations/operation.ts';
import type { Branch, CustomField } from '../../../src-shared/settings/settings.ts';
import type { Staff } from '../../../src-shared/staff/staff.ts';
import type { StockLevel } from '../../../src-shared/stock/stock.ts';
import { newId } from '../../ledger/new-id.ts';
import { Notes } from '../notes.ts';
import { Plan } from '../plan.ts';
import type { ParsedOptionGroup, ParsedTax } from './parsed-catalog.ts';
import { anyRateOf } from './read-charges.ts';

export interface StoredCatalog {
  items: Item[];
  categories: Category[];
  taxes: Tax[];
  optionGroups: OptionGroup[];
  staff: Staff[];
  customFields: CustomField[];
  branches: Branch[];
  /** By branch id, for this branch and any other that was asked for. */
  levels: Map<string, StockLevel[]>;
  branchId: string;
}

/** Finds or makes the categories, taxes and option groups that items refer to. */
export class LinkedRecords {
  readonly #stored: StoredCatalog;
  readonly #plan: Plan;
  readonly #notes: Notes;
  readonly #pricesIncludeTax: boolean;
  readonly #ids = new Map<string, string[]>();
  #categoryCount: number;

  constructor(stored: StoredCatalog, plan: Plan, notes: Notes, pricesIncludeTax: boolean) {
    this.#stored = stored;
    this.#plan = plan;
    this.#notes = notes;
    this.#pricesIncludeTax = pricesIncludeTax;
    this.#categoryCount = stored.categories.length;
  }

  /** Of several records that fit, an item keeps the one that it has. */
  #pick(
    key: string,
    present: ReadonlyArray<string | null>,
    find: () => string[],
    make: () => string,
  ): string {
    let ids = this.#ids.get(key);
    if (!ids) {
      const found = find();
      ids = found.length > 0 ? found : [make()];
      this.#ids.set(key, ids);
    }
    return ids.find((id) => present.includes(id)) ?? (ids[0] as string);
  }

  #create<Kind extends RecordKind>(
    kind: Kind,
    fields: Parameters<typeof creation<Kind>>[2],
  ): string {
    const id = newId();
    this.#plan.add([creation(kind, id, fields)]);
    return id;
  }

  categoryId(name: string, item: Item | undefined): string | null {
    if (name === '') return null;
    return this.#pick(
      `category ${name.toLowerCase()}`,
      [item?.categoryId ?? null],
      () => idsOf(named(this.#stored.categories, name)),
      () => {
        const sortOrder = this.#categoryCount;
        this.#categoryCount += 1;
        return this.#create('categories', {
          name,
          sortOrder,
          color: TILE_COLORS[sortOrder % TILE_COLORS.length],
        });
      },
    );
  }

  taxId({ name, ratePercent, inclusive }: ParsedTax, item: Item | undefined): string {
    const find = (): string[] => {
      const atRate = this.#stored.taxes.filter((tax) => anyRateOf(tax.ratePercent) === ratePercent);
      if (inclusive !== undefined)
        return idsOf(named(atRate, name).filter((tax) => tax.inclusive === inclusive));
      // The store's usual tax at this rate is the same tax, whatever the file calls it.
      const alike = named(atRate, name);
      const usual = atRate.filter(
        (tax) => tax.isDefault && tax.inclusive === this.#pricesIncludeTax,
      );
      if (alike.length > 0 || usual.length === 0 || this.#ids.has(`usual ${ratePercent}`))
        return idsOf(alike);
      this.#ids.set(`usual ${ratePercent}`, []);
      return idsOf(usual);
    };
    return this.#pick(`tax ${name} ${ratePercent} ${inclusive}`, item?.taxIds ?? [], find, () => {
      this.#notes.warn('newTax', { name, rate: ratePercent });
      return this.#create('taxes', {
        name,
        ratePercent,
        inclusive: inclusive ?? this.#pricesIncludeTax,
      });
    });
  }

  optionGroupId(group: ParsedOptionGroup, item: Item | undefined): string {
    const { name, choices = [], ...limits } = group;
    const withIds = (present: OptionGroup['choices']): OptionGroup['choices'] =>
      choices.map((choice) => ({
        id: present.find((each) => each.name === choice.name)?.id ?? newId(),
        ...choice,
      }));
    const find = (): string[] => {
      const alike = named(this.#stored.optionGroups, name);
      const editsTo = (stored: OptionGroup): Intent[] =>
        group.choices
          ? edit('optionGroups', stored, { ...limits, choices: withIds(stored.choices) })
          : [];
      const same = alike.filter((stored) => editsTo(stored).length === 0);
      if (same.length > 0 || !alike[0]) return idsOf(same);
      this.#plan.add(editsTo(alike[0]));
      return [alike[0].id];
    };
    return this.#pick(`options ${JSON.stringify(group)}`, item?.optionGroupIds ?? [], find, () => {
      if (choices.length === 0) this.#notes.warn('emptyGroup', { name });
      return this.#create('optionGroups', { name, ...limits, choices: withIds([]) });
    });
  }
}

function named<Record extends { name: string }>(
  records: readonly Record[],
  name: string,
): Record[] {
  return records.filter((record) => record.name.toLowerCase() === name.toLowerCase());
}

function idsOf(records: ReadonlyArray<{ id: string }>): string[] {
  return records.map(({ id }) => id);
}
