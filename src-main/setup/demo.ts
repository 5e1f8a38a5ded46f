import type { DemoKind } from '../../src-shared/commands/setup.ts';
import { SETTINGS_ID, settingsSchema } from '../../src-shared/settings/settings.ts';
import { DEMO_PIN } from '../../src-shared/staff/staff.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { openShift } from '../../src-store/shifts/actions.ts';
import { commit } from '../actions/commit.ts';
import { tillActionOf } from '../actions/till-action.ts';
import { hashPin } from '../core/pin.ts';
import { TillDatabase } from '../core/till-database.ts';
import { requireState, writeState } from '../core/till-state.ts';
import { branchIdOf } from '../settings/branch.ts';
import { createStore } from './create-store.ts';
import { DEMO_CAFE } from './demo-cafe.ts';
import { DEMO_RESTAURANT } from './demo-restaurant.ts';
import { DEMO_SALON } from './demo-salon.ts';
import { DEMO_SHOP } from './demo-shop.ts';
import type { Demo } from './demo-store.ts';

const DEMOS: Readonly<Record<DemoKind, Demo>> = {
  cafe: DEMO_CAFE,
  salon: DEMO_SALON,
  shop: DEMO_SHOP,
  restaurant: DEMO_RESTAURANT,
};

/** Null for a demo database that is still empty. */
export async function demoKindOf(database: TillDatabase): Promise<DemoKind | null> {
  const settings = await findEntity(database, 'settings', SETTINGS_ID);
  if (!settings) return null;
  if (settings.currency === DEMO_SALON.settings.currency) return 'salon';
  return settings.kind === 'shop' || settings.kind === 'restaurant' ? settings.kind : 'cafe';
}

/** Fills a new demo database and returns its owner's id. */
export async function stockDemo(database: TillDatabase, kind: DemoKind): Promise<string> {
  const demo = DEMOS[kind];
  const settings = settingsSchema.parse({
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    autoLockMinutes: 0,
    receiptHeader: 'A demo: not a real sale',
    ...demo.settings,
  });
  const pinHash = await hashPin(DEMO_PIN, database.environment);
  return database.write(async (write) => {
    const owner = await createStore(write, settings, { name: 'Owner', pinHash, recoveryHash: '' });
    await commit(
      write,
      owner,
      ...demo.records(write.environment.newId, pinHash, await branchIdOf(write)),
    );
    await writeState(write, 'identity', {
      ...(await requireState(write, 'identity')),
      prefix: 'A',
    });
    await openShift(tillActionOf(write, owner), { floatMinor: demo.floatMinor });
    return owner.id;
  });
}
