import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { effectsOf, operationSchema } from '../../src-shared/operations/operation.ts';
import { shiftBlocks } from '../../src-shared/printing/shift-slip.ts';
import { shiftTitle } from '../../src-shared/shifts/shift.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { closeShift, sell, signIn } from '../support/cafe.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';

const cash = (otherMinor) => ({ pieces: [], otherMinor });

/** Till A has taken 9.50 in a shift that is still open, and till B knows of it. */
async function shopWithOpenShift(database = 'SQLite') {
  const shop = await openShop(database);
  await sell(shop.a.run, shop.menu.burger);
  await shop.syncAll();
  const { id: shiftId } = await shop.a.run('shifts.current');
  return {
    ...shop,
    shiftId,
    closeOnB: (count) => shop.b.run('shifts.closeOutside', { shiftId, count, note: 'Dead disk' }),
    inApi: (path) => dataOf(apiOf(shop.server)(`GET /shifts${path}`)),
  };
}

test.each(DATABASES)(
  'a manager closes another till’s shift, and it takes no Z number, on %s',
  async (database) => {
    const { b, closeOnB, inApi } = await shopWithOpenShift(database);
    const { shift, drawer } = await closeOnB(cash(900));
    expect(drawer).toMatchObject({ expectedMinor: 950, countedMinor: 900, overMinor: -50 });
    expect(shiftTitle(shift)).toBe(`Closing report, till ${shift.prefix}`);
    await expect(closeOnB(null)).rejects.toMatchObject({ code: 'shift_closed' });
    expect((await b.run('audit.list', { day: null }))[0]).toMatchObject({
      kind: 'shiftClosedOutside',
      subject: shift.prefix,
      amountMinor: 900,
      reason: 'Dead disk',
    });

    await b.sync();
    expect(await inApi('?status=OPEN')).toEqual([]);
    expect(await inApi('?status=CLOSED')).toMatchObject([
      { status: 'CLOSED', number: null, note: 'Dead disk', drawer: { overMinor: -50 } },
    ]);
    await b.run('shifts.open', { floatMinor: 0 });
    expect((await closeShift(b.run)).shift.closed.counter).toBe(1);
  },
);

test.each(['a', 'b'])(
  'a Z report that nobody had heard of stands, and both counts are kept, when %s syncs first',
  async (first) => {
    const shop = await shopWithOpenShift();
    const { a, b, shiftId, closeOnB, inApi, syncAll } = shop;
    const { settings } = await a.run('app.status');
    const printed = shiftBlocks(await closeShift(a.run, 950), settings);
    await closeOnB(cash(900));
    await shop[first].sync();
    await syncAll();

    for (const { run } of [a, b])
      expect(shiftBlocks(await run('shifts.report', { shiftId }), settings)).toEqual(printed);
    expect(await inApi(`/${shiftId}`)).toMatchObject({
      number: expect.stringMatching(/-0001$/),
      drawer: { countedMinor: 950 },
      outsideClosings: [{ countedMinor: 900 }],
    });
  },
);

test('a working till whose shift was closed by mistake carries on, and makes its own Z report', async () => {
  const { a, menu, shiftId, closeOnB, syncAll } = await shopWithOpenShift();
  await closeOnB(null);
  await syncAll();
  await sell(a.run, menu.water);
  expect(await closeShift(a.run, 1150)).toMatchObject({
    shift: { id: shiftId, closed: { counter: 1 }, outsideClosings: [{ count: null }] },
    drawer: { overMinor: 0 },
  });
});

test('it is refused for the till’s own shift, for a cashier, and before the first sync', async () => {
  const { a, b, shiftId, closeOnB } = await shopWithOpenShift();
  await expect(a.run('shifts.closeOutside', { shiftId, count: null })).rejects.toMatchObject({
    code: 'shift_is_own',
  });

  await b.restart();
  await expect(closeOnB(null)).rejects.toMatchObject({ code: 'sync_before_closing' });

  await b.sync();
  await b.run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(b.run, 'Cashier', '1111');
  await expect(closeOnB(null)).rejects.toThrow(/manager/i);
  await signIn(b.run);
  expect((await closeOnB(null)).drawer.countedMinor).toBeNull();
});

test('a lone till closes, with no count, the shift that it left open under an earlier id', async () => {
  const till = await openCafe();
  const { id: shiftId } = await till.run('shifts.current');
  await sql`update "shifts" set "tillId" = 'gone', "data" = json_set("data", '$.opened.tillId', 'gone')`.execute(
    till.db,
  );
  expect(await till.run('shifts.current')).toBeNull();

  const report = await till.run('shifts.closeOutside', { shiftId, count: null });
  expect(report.drawer).toMatchObject({ countedMinor: null, overMinor: null });
  const { settings } = await till.run('app.status');
  expect(JSON.stringify(shiftBlocks(report, settings))).toContain('Not counted');
});

test('a restored server gets the closing back with the shift', async () => {
  const { b, shiftId, closeOnB } = await shopWithOpenShift();
  const { shift: before } = await b.run('shifts.report', { shiftId });
  const { shift } = await closeOnB(cash(900));
  const { id: entityId, ...entity } = shift;
  const offer = operationSchema.parse({
    ...shift.opened,
    id: crypto.randomUUID(),
    type: 'history.recover',
    version: 1,
    sequence: 1,
    entityId,
    payload: { recovered: { kind: 'shifts', entity } },
  });
  for (const present of [null, before, shift])
    expect(effectsOf(offer)[0].apply(present)).toEqual(shift);
});
