import { addCard, addItem, create, setUpStore, stockCafe } from '../support/cafe.ts';
import { stockSalon } from '../support/salon.ts';

/** A café that also cuts hair, and rounds cash. Its beans are sold alone, so that their stock is known. */
export async function stockShop(run) {
  if (!(await run('app.status')).signedIn) await setUpStore(run, { cashRoundingMinor: 5 });
  const menu = await stockCafe(run);
  const stocked = { tracksStock: true, needsPreparation: false };
  return {
    ...menu,
    ...(await stockSalon(run)),
    card: await addCard(run),
    fee: await create(run, 'fees', { name: 'Service', percent: '10' }),
    beans: await addItem(run, 'Beans', 1299, stocked),
    wine: await addItem(run, 'Wine', 905, { tracksStock: true, taxIds: [menu.taxId] }),
    mug: await addItem(run, 'Mug', 801, stocked),
    rice: await addItem(run, 'Rice', 450, stocked),
    branchId: (await run('app.status')).branchId,
    depotId: await create(run, 'branches', { name: 'Depot' }),
    firstShiftId: (await run('shifts.current')).id,
  };
}
