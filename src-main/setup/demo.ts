import { creation } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { settingsSchema } from '../../src-shared/settings/settings.ts';
import { DEMO_PIN } from '../../src-shared/staff/staff.ts';
import { commit } from '../core/commit.ts';
import type { Register } from '../core/register.ts';
import { requireState, writeState } from '../core/till-state.ts';
import { startShift } from '../shifts/current-shift.ts';
import { hashPin } from '../staff/pin.ts';
import { createStore } from './create-store.ts';
import { DEMO_CATEGORIES, DEMO_OPTION_GROUPS } from './demo-menu.ts';
import { setupPhaseOf } from './phase.ts';

const DEMO_FLOAT_MINOR = 15_000;

/** Fills a new demo database and signs its owner in. One that is in use is left as it is. */
export async function stockDemo(register: Register): Promise<void> {
  if ((await setupPhaseOf(register.database)) === null) return;

  const settings = settingsSchema.parse({
    name: 'Demo Café',
    currency: 'USD',
    country: 'US',
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    cashRoundingMinor: 5,
    deliveryFeeMinor: 400,
    autoLockMinutes: 0,
    receiptHeader: 'A demo: not a real sale',
  });
  const pinHash = await hashPin(DEMO_PIN, register.database.environment);

  register.signedInStaffId = await register.database.write(async (write) => {
    const { newId } = write.environment;
    const owner = await createStore(write, settings, { name: 'Owner', pinHash, recoveryHash: '' });
    await commit(
      write,
      owner,
      creation('staff', newId(), { name: 'Shift manager', role: 'manager', pinHash }),
      creation('staff', newId(), { name: 'Cashier', role: 'staff', pinHash }),
      creation('customers', newId(), { name: 'Corner Bookshop', phone: '+12025550142' }),
      creation('customers', newId(), { name: 'Upstairs Studio', phone: '+12025550177' }),
      creation('paymentMethods', newId(), { name: 'Card', kind: 'other' }),
      creation('discounts', newId(), { name: 'Neighbour', percent: '15' }),
      creation('discounts', newId(), {
        name: 'Own cup',
        isPercent: false,
        amountMinor: 25,
        scope: 'line',
      }),
      creation('fees', newId(), { name: 'Large party', percent: '18' }),
      ...demoMenu(newId),
    );
    await writeState(write, 'identity', {
      ...(await requireState(write, 'identity')),
      prefix: 'A',
    });
    await startShift(write, owner, DEMO_FLOAT_MINOR);
    return owner.id;
  });
}

function demoMenu(newId: () => string): Intent[] {
  const withIds = (
    rows: ReadonlyArray<readonly [string, number]>,
  ): Array<{ id: string; name: string; priceMinor: number }> =>
    rows.map(([name, priceMinor]) => ({ id: newId(), name, priceMinor }));

  const taxId = newId();
  const intents = [
    creation('taxes', taxId, { name: 'Sales tax', ratePercent: '8.25', isDefault: true }),
  ];

  // The demo is never synced, so its option groups can use their keys as ids.
  for (const [id, group] of Object.entries(DEMO_OPTION_GROUPS)) {
    intents.push(creation('optionGroups', id, { ...group, choices: withIds(group.choices) }));
  }

  const stations = new Map<string, string[]>();
  for (const [sortOrder, { name, color, station, items }] of DEMO_CATEGORIES.entries()) {
    const categoryId = newId();
    intents.push(creation('categories', categoryId, { name, color, sortOrder }));
    if (station) stations.set(station, [...(stations.get(station) ?? []), categoryId]);
    for (const { price, options = [], ...item } of items) {
      const variants = withIds(typeof price === 'number' ? [['', price]] : price);
      const links = { categoryId, optionGroupIds: [...options], taxIds: [taxId] };
      intents.push(
        creation('items', newId(), {
          ...item,
          ...links,
          needsPreparation: station !== null,
          variants,
        }),
      );
    }
  }
  return [
    ...intents,
    ...[...stations].map(([name, categoryIds]) =>
      creation('stations', newId(), { name, categoryIds }),
    ),
  ];
}
