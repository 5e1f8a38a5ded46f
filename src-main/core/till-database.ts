import { TILL_MIGRATIONS } from '../../migrations/index.ts';
import type { Topic } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { emptyCart } from '../../src-shared/orders/cart.ts';
import { tillPrefix } from '../../src-shared/orders/numbers.ts';
import { openSqlite, type StoreFile } from '../../src-store/database/sqlite.ts';
import type { Database, StoreScope } from '../../src-store/database/tables.ts';
import { chainEarlierOperations } from './chain.ts';
import type { Environment } from './environment.ts';
import { inTillLanguage } from './language.ts';
import { readState, writeState } from './till-state.ts';

/** A till's database holds one store, and always under this id, whichever server the till joins. */
export const LOCAL_STORE_ID = 'local';

/** One transaction on the till. The topics given to `changed` are announced after the commit. */
export interface Write extends StoreScope {
  environment: Environment;
  now: string;
  /** True if `now` is only a guess, because the till is asking for the date. */
  isDateInDoubt: boolean;
  changed(...topics: Topic[]): void;
}

/** Call it before recording anything whose date matters. */
export function requireSureDate({ isDateInDoubt }: Write): void {
  if (isDateInDoubt) throw new Refusal('date_in_doubt');
}

export class TillDatabase implements StoreScope {
  readonly db: Database;
  readonly storeId = LOCAL_STORE_ID;
  /** Another thread uses this to open the same database. */
  readonly storeFile: StoreFile;
  readonly environment: Environment;
  readonly #listeners = new Set<(topics: Topic[]) => void>();

  private constructor(db: Database, file: string, environment: Environment) {
    this.db = db;
    this.storeFile = { file, storeId: LOCAL_STORE_ID };
    this.environment = environment;
  }

  static async open(
    file: string,
    environment: Environment,
    options = { isCopy: false },
  ): Promise<TillDatabase> {
    const database = new TillDatabase(
      await openSqlite(file, TILL_MIGRATIONS, options),
      file,
      environment,
    );
    try {
      if (!(await readState(database, 'identity'))) await database.write(giveIdentity);
      if (!(await readState(database, 'chainStart'))) await database.write(chainEarlierOperations);
      return database;
    } catch (error) {
      await database.db.destroy();
      throw error;
    }
  }

  /** Returns a function that removes the listener. */
  onChange(listener: (topics: Topic[]) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  announce(topics: Topic[]): void {
    inTillLanguage(() => {
      for (const listener of this.#listeners) listener(topics);
    });
  }

  /** Transactions run one at a time, so what `work` reads cannot change before it writes. */
  async write<Result>(work: (write: Write) => Promise<Result>): Promise<Result> {
    const topics = new Set<Topic>();
    const result = await this.db.transaction().execute((db) =>
      work({
        db,
        storeId: this.storeId,
        environment: this.environment,
        now: new Date(this.environment.nowMs()).toISOString(),
        isDateInDoubt: Boolean(this.environment.clock?.doubt),
        changed: (...changed) => changed.forEach((topic) => topics.add(topic)),
      }),
    );
    if (topics.size > 0) this.announce([...topics]);
    return result;
  }
}

async function giveIdentity(write: Write): Promise<void> {
  const { newId, random } = write.environment;
  // The prefix is two random letters, so a till that trades alone and joins a store later is
  // unlikely to repeat another till's receipt numbers.
  const prefix = tillPrefix(26 + Math.floor(random() * 26 * 26));
  await writeState(write, 'identity', { tillId: newId(), prefix });
  await writeState(write, 'counters', { sequence: 0, receipt: 0, callDay: '', call: 0 });
  await writeState(write, 'cart', emptyCart(newId()));
}
