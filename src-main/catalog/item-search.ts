import { setImmediate as yieldToCommands } from 'node:timers/promises';
import { gtinOf } from '../../src-shared/catalog/barcodes.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { type IndexedItem, ItemIndex } from '../../src-store/catalog/item-index.ts';
import {
  type ItemQuery,
  namesAfter,
  searchItems,
  variantsWithCode,
} from '../../src-store/catalog/items.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { TillDatabase } from '../core/till-database.ts';

const PAGE_SIZE = 1024;

/** Answers the search box from an index. While that is out of date, the database answers instead. */
export class ItemSearch {
  readonly #database: TillDatabase;
  #index: ItemIndex | null = null;
  #isWhole = false;
  #filling: Promise<void> = Promise.resolve();

  constructor(database: TillDatabase) {
    this.#database = database;
    database.onChange((topics) => {
      if (topics.some((topic) => ['items', 'categories', 'import'].includes(topic))) this.#forget();
    });
  }

  async find(query: ItemQuery): Promise<Item[]> {
    const { search, categoryId, includeInactive, onlyStocked, onlyServices, limit } = query;
    const isFiltered = categoryId !== null || includeInactive || onlyStocked || onlyServices;
    if (isFiltered || search.trim() === '') return searchItems(this.#database, query);
    if (!this.#index) this.#filling = this.#fill((this.#index = new ItemIndex()));
    if (!this.#isWhole) return searchItems(this.#database, query);

    const named = this.#index.find(search, limit);
    const coded = gtinOf(search) ? await variantsWithCode(this.#database, search) : [];
    const ids = [...new Set([...coded.map(({ item }) => item.id), ...named])].slice(0, limit);
    const items = new Map(
      (await readEntities(this.#database, 'items', ids)).map((item) => [item.id, item]),
    );
    return ids.flatMap((id) => items.get(id) ?? []);
  }

  /** Resolves once the index has been filled, or filling it has been abandoned. */
  get settled(): Promise<void> {
    return this.#filling;
  }

  stop(): Promise<void> {
    this.#forget();
    return this.#filling;
  }

  #forget(): void {
    this.#index = null;
    this.#isWhole = false;
  }

  /** Fills the index one page at a time, so that no sale has to wait for it. */
  async #fill(index: ItemIndex): Promise<void> {
    try {
      for (let last: IndexedItem | undefined; ;) {
        await yieldToCommands();
        if (index !== this.#index) return;
        const page = await namesAfter(this.#database, last, PAGE_SIZE);
        index.add(page);
        last = page.at(-1);
        if (page.length < PAGE_SIZE) break;
      }
      if (index === this.#index) this.#isWhole = true;
    } catch (error) {
      this.#database.environment.report(error);
    }
  }
}
