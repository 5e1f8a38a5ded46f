import { EVERY_SCOPE } from '../../src-shared/integrations/integrations.ts';
import { startingRecords } from '../../src-shared/operations/intents.ts';
import { SETTINGS_ID, settingsSchema } from '../../src-shared/settings/settings.ts';
import { carefulRoles } from '../../src-shared/settings/roles.ts';
import type { RosterRequest, TillSummary } from '../../src-shared/sync/protocol.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { ALL_ORDERS, tallyOrders } from '../../src-store/orders/orders.ts';
import { createClock } from '../../src-store/sync/store-clock.ts';
import { changeAccess, OPERATOR } from '../access/access-change.ts';
import { createKey } from '../access/keys.ts';
import { applyAsServer } from '../ledger/apply-as-server.ts';
import type { ServerContext } from '../server-context.ts';
import { createPairingCode } from '../tills/pairing.ts';
import { recoverTills } from '../tills/roster.ts';
import { listTills } from '../tills/tills.ts';

export interface NewStore {
  storeId: string;
  apiKey: string;
  pairingCode: string;
}

export function createStore(
  context: ServerContext,
  store: { name: string; currency: string },
): Promise<NewStore> {
  const settings = { ...settingsSchema.parse(store), roles: carefulRoles(store.currency) };
  return context.db.transaction().execute(async (db) => {
    const scope = { db, storeId: context.newId() };
    await createClock(scope);
    await applyAsServer(context, scope, [
      { type: 'store.setUp', entityId: SETTINGS_ID, payload: { settings, owner: null } },
      ...startingRecords(context.newId),
    ]);

    const { apiKey } = await createKey(context, scope, {
      name: 'API',
      role: 'owner',
      scopes: [EVERY_SCOPE],
    });
    const { pairingCode } = await createPairingCode(scope, context.nowMs());
    return { storeId: scope.storeId, apiKey, pairingCode };
  });
}

export interface LostStore {
  name: string;
  currency: string;
  roster: RosterRequest;
}

/**
 * Makes an empty store in the place of one whose server is gone. Its tills keep their tokens, find
 * that it holds nothing, and send it all that they have.
 */
export function reopenStore(
  context: ServerContext,
  { roster, ...store }: LostStore,
): Promise<void> {
  const settings = settingsSchema.parse(store);
  return context.db.transaction().execute(async (db) => {
    const scope = { db, storeId: roster.storeId };
    await createClock(scope);
    await applyAsServer(context, scope, [
      { type: 'store.setUp', entityId: SETTINGS_ID, payload: { settings, owner: null } },
    ]);
    await changeAccess(scope, context.nowMs(), OPERATOR, (change) => recoverTills(change, roster));
  });
}

export async function listStoreIds({ db }: ServerContext): Promise<string[]> {
  const rows = await db.selectFrom('storeClocks').select('storeId').orderBy('storeId').execute();
  return rows.map((row) => row.storeId);
}

export interface StoreStatus {
  storeId: string;
  name: string;
  currency: string;
  orderCount: number;
  totalMinor: number;
  parkedCount: number;
  tills: TillSummary[];
}

export async function storeStatus(scope: StoreScope): Promise<StoreStatus> {
  const { name, currency } = await requireSettings(scope);
  const { count, totalMinor } = await tallyOrders(scope, ALL_ORDERS);
  const { parkedCount } = await scope.db
    .selectFrom('parkedOperations')
    .select((row) => row.fn.countAll<number>().as('parkedCount'))
    .where('storeId', '=', scope.storeId)
    .executeTakeFirstOrThrow();
  const tills = await listTills(scope);
  return {
    storeId: scope.storeId,
    name,
    currency,
    orderCount: count,
    totalMinor,
    parkedCount,
    tills,
  };
}
