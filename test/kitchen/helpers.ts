import { addItem, create } from '../support/cafe.ts';

/** Cola is made at the bar and Steak at the grill. Crisps need no preparing. */
export async function stockStations(run) {
  const drinks = await create(run, 'categories', { name: 'Drinks' });
  const food = await create(run, 'categories', { name: 'Food' });
  return {
    bar: await create(run, 'stations', { name: 'Bar', categoryIds: [drinks] }),
    grill: await create(run, 'stations', { name: 'Grill', categoryIds: [food] }),
    cola: await addItem(run, 'Cola', 300, { categoryId: drinks }),
    steak: await addItem(run, 'Steak', 2000, { categoryId: food }),
    crisps: await addItem(run, 'Crisps', 100, { categoryId: food, needsPreparation: false }),
  };
}

export async function ticketsOn(run, stationId = null) {
  return (await run('kitchen.board', { stationId })).tickets;
}

/** Taps the main button of the oldest ticket. */
export async function advance(run, stationId = null) {
  const [{ orderId, actions }] = await ticketsOn(run, stationId);
  await run('kitchen.tap', { orderId, action: actions[0], stationId });
}
