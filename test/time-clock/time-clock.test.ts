import { expect, test } from 'vitest';
import { printed, setField } from '../corrections/helpers.ts';
import { reportOf, setClock } from '../reports/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { pay, signIn } from '../support/cafe.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';

async function punchAt(till, kind, at) {
  setClock(till, at);
  await till.run('timeClock.punch', { kind });
}

async function hoursOn(till, day) {
  const rows = await reportOf(till, 'hours', { from: day, to: day });
  return rows.slice(0, -1).map(({ Hours, Note }) => [Hours / 1000, Note]);
}

test('hours across midnight count on the day that they began, less breaks', async () => {
  const till = await openCafe();
  await punchAt(till, 'in', '2026-03-02T17:30:00Z');
  await punchAt(till, 'out', '2026-03-03T01:30:00Z');
  await punchAt(till, 'in', '2026-03-03T17:30:00Z');
  await punchAt(till, 'breakStart', '2026-03-03T23:45:00Z');
  await punchAt(till, 'breakEnd', '2026-03-04T00:15:00Z');
  await punchAt(till, 'out', '2026-03-04T01:30:00Z');
  expect(await hoursOn(till, '2026-03-02')).toEqual([[8, '']]);
  expect(await hoursOn(till, '2026-03-03')).toEqual([[7.5, '']]);
  expect(await hoursOn(till, '2026-03-04')).toEqual([]);
});

test('each sale is on one day’s slip, and a night’s work stays on the day that it began', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  const staffId = (await run('app.status')).signedIn.id;
  const sellAt = async (at, quantity) => {
    setClock(till, at);
    await run('cart.add', { itemId: menu.beer, quantity });
    await pay(run);
  };
  await sellAt('2026-03-02T16:00:00Z', 1);
  await punchAt(till, 'in', '2026-03-02T20:00:00Z');
  await sellAt('2026-03-03T09:00:00Z', 2);
  await punchAt(till, 'out', '2026-03-03T10:00:00Z');
  await punchAt(till, 'in', '2026-03-03T20:00:00Z');
  await sellAt('2026-03-03T21:00:00Z', 4);
  const slipOn = (day) => printed(run, { type: 'waiter', staffId, day });
  expect(await slipOn('2026-03-02')).toContain('Sales with tax 15.00');
  expect(await slipOn()).toContain('Sales with tax 20.00');
});

test('a changed time that would put a card’s punches in the wrong order is refused', async () => {
  const till = await openCafe();
  const hours = { in: '11:00', breakStart: '13:00', breakEnd: '13:30', out: '19:00' };
  for (const [kind, hour] of Object.entries(hours))
    await punchAt(till, kind, `2026-03-02T${hour}:00Z`);
  setClock(till, '2026-03-02T22:00:00Z');
  const [{ punches, person }] = await till.run('timeClock.cards', { day: '2026-03-02' });
  for (const [{ id: removedId, kind }, hour] of [
    [punches[2], '12:30'],
    [punches[0], '20:00'],
  ]) {
    const added = { staffId: person.id, kind, time: `2026-03-02T${hour}:00.000Z` };
    await expect(
      till.run('timeClock.correct', { removedId, added, reason: 'Typo' }),
    ).rejects.toMatchObject({ code: 'punches_out_of_order' });
  }
  expect(await hoursOn(till, '2026-03-02')).toEqual([[7.5, '']]);
});

test('in Berlin, 20:00 to 04:00 is nine hours on the night that the clocks go back', async () => {
  const till = await openCafe({ timeZone: 'Europe/Berlin' });
  await punchAt(till, 'in', '2026-10-24T20:00:00+02:00');
  await punchAt(till, 'out', '2026-10-25T04:00:00+01:00');
  expect(await hoursOn(till, '2026-10-24')).toEqual([[9, '']]);
});

test('a forgotten punch counts no hours until a manager adds it, and each correction is logged', async () => {
  const till = await openCafe();
  const { run } = till;
  const staffId = await run('staff.create', { name: 'Cook', role: 'staff', pin: '1111' });
  await signIn(run, 'Cook', '1111');
  await punchAt(till, 'in', '2026-03-02T09:00:00Z');
  await expect(run('timeClock.punch', { kind: 'in' })).rejects.toMatchObject({
    code: 'punch_out_of_turn',
  });
  await punchAt(till, 'in', '2026-03-03T09:00:00Z');
  expect(await hoursOn(till, '2026-03-02')).toEqual([[0, 'A punch is missing']]);

  const out = (time) => ({ added: { staffId, kind: 'out', time }, reason: 'Forgot' });
  await expect(run('timeClock.correct', out('2026-03-02T17:00:00.000Z'))).rejects.toMatchObject({
    code: 'not_permitted',
  });
  await signIn(run);
  await expect(run('timeClock.correct', out('2026-03-09T17:00:00.000Z'))).rejects.toMatchObject({
    code: 'punch_in_future',
  });
  await run('timeClock.correct', out('2026-03-02T17:00:00.000Z'));
  const [{ punches }] = await run('timeClock.cards', { day: '2026-03-02' });
  const change = { removedId: punches[1].id, ...out('2026-03-02T15:00:00.000Z') };
  await expect(
    run('timeClock.correct', { ...change, ...out('2026-03-02T08:00:00.000Z') }),
  ).rejects.toMatchObject({ code: 'punch_without_clock_in' });
  await run('timeClock.correct', change);
  await expect(run('timeClock.correct', change)).rejects.toMatchObject({
    code: 'punch_already_changed',
  });

  expect(await hoursOn(till, '2026-03-02')).toEqual([[6, 'Corrected']]);
  const logged = (await run('audit.list', {})).map(({ kind, reason, holderId }) => [
    kind,
    reason,
    holderId,
  ]);
  expect(logged.toSorted()).toEqual(
    ['punchAdded', 'punchAdded', 'punchRemoved'].map((kind) => [kind, 'Forgot', staffId]),
  );
});

test.each(DATABASES)(
  'clocking in and out on two tills that are apart makes one card, on %s',
  async (database) => {
    const { server, a, b, syncAll } = await openShop(database);
    for (const [till, minute] of [
      [a, '00'],
      [b, '05'],
    ]) {
      await punchAt(till, 'in', `2026-03-02T09:${minute}:00Z`);
      await punchAt(till, 'out', `2026-03-02T17:${minute}:00Z`);
    }
    await syncAll();
    expect(await hoursOn(a, '2026-03-02')).toEqual([[8, '']]);
    const { rows } = await dataOf(
      apiOf(server)('GET /reports/hours?from=2026-03-02&to=2026-03-02'),
    );
    expect(rows).toMatchObject([{ staff: 'Owner', hours: 8 }]);
  },
);

/** Three people work 8, 6 and 4 hours, and the owner takes 100.00 in tips. */
async function openAfterService() {
  const till = await openCafe();
  const ids = {};
  setClock(till, '2026-03-02T22:00:00Z');
  for (const [name, outAt] of [
    ['Cook', '18'],
    ['Waiter', '16'],
    ['Runner', '14'],
  ]) {
    const staffId = await till.run('staff.create', { name, role: 'staff', pin: '1111' });
    ids[name] = staffId;
    for (const [kind, hour] of [
      ['in', '10'],
      ['out', outAt],
    ])
      await till.run('timeClock.correct', {
        added: { staffId, kind, time: `2026-03-02T${hour}:00:00.000Z` },
        reason: 'Rota',
      });
  }
  await till.run('cart.add', { itemId: till.menu.burger, quantity: 50 });
  await pay(till.run, { tipMinor: 10_000 });
  const dueUnder = async (tipPool) => {
    if (tipPool) await setField(till.run, 'settings', 'store', 'tipPool', tipPool);
    return Object.fromEntries(
      (await reportOf(till, 'payroll')).map((row) => [
        row['Staff member'] ?? 'total',
        row['Tips due'],
      ]),
    );
  };
  return { till, ids, dueUnder };
}

test('tips are kept, or pooled by hours or by shares, to the cent', async () => {
  const { ids, dueUnder } = await openAfterService();
  expect(await dueUnder()).toEqual({ Owner: 10_000, Cook: 0, Waiter: 0, Runner: 0, total: 10_000 });
  expect(await dueUnder({ by: 'hours', shares: {} })).toEqual({
    Owner: 0,
    Cook: 4445,
    Waiter: 3333,
    Runner: 2222,
    total: 10_000,
  });
  const shares = { [ids.Cook]: 0, [ids.Waiter]: 2 };
  expect(await dueUnder({ by: 'shares', shares })).toEqual({
    Owner: 0,
    Cook: 0,
    Waiter: 6667,
    Runner: 3333,
    total: 10_000,
  });
});

test('payroll exports with hours and tips', async () => {
  const { till, dueUnder } = await openAfterService();
  await dueUnder({ by: 'hours', shares: {} });
  const { text } = await till.run('reports.export', {
    content: 'payroll',
    from: '2026-03-02',
    to: '2026-03-02',
  });
  expect(text).toContain('Cook,8,0,0.00,0.00,44.45');
});
