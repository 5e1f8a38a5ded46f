import { describe, expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { pay, setUpStore, signIn } from '../support/cafe.ts';
import { fakeComputer } from '../support/computer.ts';
import { openTill } from '../support/shop.ts';
import { IN_2001, isoOf, loneTill, pairedTill } from './helpers.ts';

const YEAR_MS = 365 * DAY_MS;
const refusal = (code) => ({ code });

describe('a lone till', () => {
  test('sleep, a holiday and a small correction bring no question', async () => {
    const till = await loneTill();
    till.world.aheadMs += 40 * DAY_MS;
    expect(await till.doubt()).toBeNull();
    await till.switchOffFor(24 * DAY_MS);
    till.computer.setOffBy(-3 * MINUTE_MS);
    expect(await till.saleErrorMinutes()).toBe(3);
    await till.switchOffFor(0, () => till.computer.setOffBy(-6 * MINUTE_MS));
    expect(await till.doubt()).toBeNull();
  });

  test('it starts in 2001, and sells only once a cashier has typed the date', async () => {
    const till = await loneTill();
    await till.run('staff.create', { name: 'Kim', role: 'staff', pin: '2468' });
    await till.switchOffFor(DAY_MS, () => till.computer.setTo(IN_2001));
    await signIn(till.run, 'Kim', '2468');
    expect(await till.doubt()).toBe('behind');

    await till.run('cart.addCustom', { name: 'Gift', priceMinor: 5000 });
    await expect(pay(till.run)).rejects.toMatchObject(refusal('date_in_doubt'));
    await expect(till.run('clock.answer')).rejects.toMatchObject(refusal('date_impossible'));
    const at = isoOf(till.computer.trueMs());
    await expect(till.run('clock.answerBeforeSetUp', { at })).rejects.toMatchObject(
      refusal('already_set_up'),
    );
    await till.run('clock.answer', { at });
    expect(await till.saleErrorMinutes()).toBe(0);
    await expect(till.run('clock.answer', { at })).rejects.toMatchObject(refusal('date_not_asked'));
    await expect(till.run('clock.set', { at })).rejects.toMatchObject(refusal('not_permitted'));

    await till.switchOffFor(DAY_MS);
    expect(await till.saleErrorMinutes()).toBe(0);
    expect(await till.run('audit.list', {})).toContainEqual(
      expect.objectContaining({ kind: 'dateSet', staffName: 'Kim' }),
    );

    // A flat battery sets the clock back again, so yesterday's offset is of no use.
    await till.switchOffFor(DAY_MS, () => till.computer.setTo(IN_2001));
    expect(await till.doubt()).toBe('behind');
    till.computer.setOffBy(0);
    expect(await till.run('clock.status')).toMatchObject({ doubt: null, correctionMs: 0 });
  });

  test.each(['running', 'off'])(
    'the offset ends when the clock is put right while %s',
    async (state) => {
      const till = await loneTill();
      till.computer.setTo(IN_2001);
      await till.run('clock.answer', { at: isoOf(till.computer.trueMs()) });
      if (state === 'off') await till.switchOffFor(HOUR_MS, () => till.computer.setOffBy(0));
      else till.computer.setOffBy(0);
      expect(await till.run('clock.status')).toMatchObject({ doubt: null, correctionMs: 0 });
    },
  );

  test('a jump of a day is asked about until it is answered or undone', async () => {
    const till = await loneTill();
    till.computer.setOffBy(DAY_MS);
    expect(await till.doubt()).toBe('changed');
    till.computer.setOffBy(0);
    expect(await till.doubt()).toBeNull();

    till.computer.setOffBy(DAY_MS);
    await till.restart();
    await till.switchOffFor(0);
    expect(await till.doubt()).toBe('changed');
  });

  test('after a winter’s closure, one confirmation is enough', async () => {
    const till = await loneTill();
    await till.switchOffFor(120 * DAY_MS);
    expect(await till.doubt()).toBe('ahead');
    await till.run('clock.answer');
    await till.switchOffFor(DAY_MS);
    expect(await till.saleErrorMinutes()).toBe(0);
  });

  test('a first start before the release was built asks before set-up', async () => {
    const computer = { ...fakeComputer(), builtAtMs: Date.now() };
    computer.setOffBy(-10 * DAY_MS);
    const { run } = await openTill({ computerClock: computer });
    await expect(setUpStore(run)).rejects.toMatchObject(refusal('date_in_doubt'));
    await run('clock.answerBeforeSetUp', { at: isoOf(Date.now()) });
    await setUpStore(run);
    expect(Math.round((await run('app.status')).clock.correctionMs / DAY_MS)).toBe(10);
  });

  test('a host does not take its own server’s word, and gives that server the right time', async () => {
    const till = await loneTill();
    await till.run('sync.host');
    await till.sync();
    till.computer.setOffBy(YEAR_MS);
    await till.sync();
    expect(await till.doubt()).toBe('changed');
    await till.run('clock.answer', { at: isoOf(till.computer.trueMs()) });
    expect(await till.sync()).toMatchObject({ clockAheadMs: null, unsentCount: 0 });
    expect(await till.saleErrorMinutes()).toBe(0);
  });
});

describe('a paired till', () => {
  test('it keeps the server’s time through jumps and restarts, with no question', async () => {
    const { till } = await pairedTill();
    till.computer.setTo(IN_2001);
    expect(await till.saleErrorMinutes()).toBe(0);
    await till.restart(() => till.computer.setOffBy(YEAR_MS));
    expect(await till.saleErrorMinutes()).toBe(0);
    await till.switchOffFor(DAY_MS);
    expect(await till.saleErrorMinutes()).toBe(0);
  });

  test('after a boot with a wrong clock it asks only until the server answers', async () => {
    const { till } = await pairedTill();
    await till.switchOffFor(DAY_MS, () => till.computer.setOffBy(YEAR_MS));
    expect(await till.doubt()).toBe('ahead');
    await till.sync();
    expect(await till.saleErrorMinutes()).toBe(0);
  });

  test.each([-26 * YEAR_MS, -40 * DAY_MS, YEAR_MS])(
    'a server that jumps by %d ms is not followed',
    async (jumpMs) => {
      const { till, server } = await pairedTill();
      server.clockAheadMs = jumpMs;
      for (let day = 0; day < 2; day += 1) {
        await till.sync();
        expect((await till.sync()).clockAheadMs).not.toBeNull();
        expect(await till.saleErrorMinutes()).toBe(0);
        await till.switchOffFor(DAY_MS);
      }
    },
  );

  test('when either could be right it asks once, and keeps the answer', async () => {
    const { till, server } = await pairedTill();
    await till.switchOffFor(DAY_MS, () => (server.clockAheadMs = 3 * DAY_MS));
    await till.sync();
    await till.switchOffFor(HOUR_MS);
    await till.sync();
    expect(await till.run('clock.status')).toMatchObject({
      doubt: 'server',
      serverNow: expect.any(String),
    });
    await till.run('clock.answer');
    await till.sync();
    await till.switchOffFor(DAY_MS);
    expect(await till.sync()).toMatchObject({ unsentCount: 0 });
    expect(await till.saleErrorMinutes()).toBe(0);
  });

  test('a wrong answer given offline is questioned when the server is back', async () => {
    const { till } = await pairedTill();
    await till.switchOffFor(DAY_MS, () => till.computer.setTo(IN_2001));
    await till.run('clock.answer', { at: isoOf(till.computer.trueMs() + 5 * DAY_MS) });
    await till.sync();
    const { doubt, serverNow } = await till.run('clock.status');
    expect(doubt).toBe('server');
    await till.run('clock.answer', { at: serverNow });
    await till.sync();
    expect(await till.saleErrorMinutes()).toBe(0);
  });
});
