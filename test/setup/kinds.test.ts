import { expect, test } from 'vitest';
import { servingsFor } from '../../src-shared/orders/servings.ts';
import { FEATURES, hasFeature } from '../../src-shared/settings/features.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { orderOf, setField } from '../corrections/helpers.ts';
import { addItem, create, sell } from '../support/cafe.ts';
import { openCafe, openTill } from '../support/shop.ts';

const featuresOf = (settings) => FEATURES.filter((feature) => hasFeature(settings, feature));
const setSetting = (run, name, value) => setField(run, 'settings', SETTINGS_ID, name, value);

test('a store that has chosen no kind keeps what release 1 had, and gets no floor or time clock', () => {
  expect(featuresOf({})).toEqual([
    'kitchen',
    'dineIn',
    'delivery',
    'tips',
    'serviceCharges',
    'scales',
  ]);
  expect(servingsFor({})).toHaveLength(4);
});

test('a store’s own switches outweigh its kind', () => {
  expect(featuresOf({ kind: 'shop' })).toEqual(['scales', 'buying']);
  expect(featuresOf({ kind: 'shop', features: { tips: true, scales: false } })).toEqual([
    'tips',
    'buying',
  ]);
});

test('an order keeps its way of serving after that is switched off', () => {
  expect(servingsFor({ kind: 'shop' })).toEqual(['PICKUP']);
  expect(servingsFor({ kind: 'shop' }, 'DINE_IN').toSorted()).toEqual(['DINE_IN', 'PICKUP']);
});

test('with the kitchen off a sale is finished at once, and with it on again it is cooked', async () => {
  const { run } = await openCafe({ kind: 'shop' });
  const pie = await addItem(run, 'Pie', 500, { needsPreparation: true });
  const statusOfSale = async () => (await orderOf(run, (await sell(run, pie)).orderId)).status;

  expect(await statusOfSale()).toBe('COMPLETED');
  await setSetting(run, 'features', { kitchen: true });
  expect(await statusOfSale()).not.toBe('COMPLETED');
});

test('service charges cannot be hidden while one is still added by itself', async () => {
  const { run } = await openCafe({ kind: 'restaurant' });
  const id = await create(run, 'fees', { name: 'Cover', percent: '10', addedWhen: 'always' });

  await expect(setSetting(run, 'kind', 'shop')).rejects.toThrow('Cover is still added');
  expect((await run('app.status')).settings.kind).toBe('restaurant');
  await setField(run, 'fees', id, 'addedWhen', 'never');
  await setSetting(run, 'kind', 'shop');
  expect((await run('app.status')).settings.kind).toBe('shop');
});

test('the demo shop sells, and nothing waits in a kitchen', async () => {
  const { run } = await openTill({ demo: 'shop' });
  const [tulips] = await run('catalog.items', { search: 'tulips' });
  const { orderId } = await sell(run, tulips.id);

  expect(await orderOf(run, orderId)).toMatchObject({ status: 'COMPLETED' });
  expect((await run('app.status')).settings).toMatchObject({ name: 'Demo Shop', kind: 'shop' });
});
