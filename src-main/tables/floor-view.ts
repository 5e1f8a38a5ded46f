import { type FloorBill, floorBillOf } from '../../src-shared/tables/floor.ts';
import { openBills } from '../../src-store/orders/orders.ts';
import { TillDatabase } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';

/** Every phone asks for the floor after each change, so it is read once for all of them. */
export class FloorView {
  readonly #database: TillDatabase;
  #bills: Promise<FloorBill[]> | null = null;

  constructor(database: TillDatabase) {
    this.#database = database;
    database.onChange((topics) => {
      if (topics.some((topic) => ['orders', 'branches', 'session'].includes(topic)))
        this.#bills = null;
    });
  }

  bills(): Promise<FloorBill[]> {
    this.#bills ??= this.#read().catch((error: unknown) => {
      this.#bills = null;
      throw error;
    });
    return this.#bills;
  }

  async #read(): Promise<FloorBill[]> {
    const orders = await openBills(this.#database, await branchIdOf(this.#database));
    // An unpaid delivery or collection is no business of the floor's.
    return orders
      .filter(
        (order) => order.fulfillmentType === 'DINE_IN' || order.guests !== undefined || order.table,
      )
      .map(floorBillOf);
  }
}
