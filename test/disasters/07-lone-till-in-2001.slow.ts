import { expect, test } from 'vitest';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { IN_2001, isoOf, sellFor } from '../clock/helpers.ts';
import { pay, setUpStore, signIn } from '../support/cafe.ts';
import { tempDir } from '../support/shop.ts';
import { processClock } from '../support/wrong-clock.ts';
import { aroundToday, startTillWith } from './wrong-clocks.ts';

test('a lone till that starts in 2001 asks for the date, and a wrong answer’s sale is flagged', async () => {
  const [clock, dataDir] = [processClock(tempDir()), tempDir()];
  const first = await startTillWith(clock, dataDir);
  await setUpStore(first.run);
  await first.kill();

  clock.setTo(IN_2001);
  const { run } = await startTillWith(clock, dataDir);
  await signIn(run);
  await run('cart.addCustom', { name: 'Gift', priceMinor: 5000 });
  await expect(pay(run)).rejects.toMatchObject({ code: 'date_in_doubt' });
  await run('clock.answer', { at: isoOf(Date.now()) });
  await pay(run);

  await run('clock.set', { at: isoOf(Date.now() + 365 * DAY_MS) });
  await sellFor(run, 700);
  clock.setOffBy(0);
  await run('clock.answer');

  expect((await run('reports.overview', aroundToday())).current.sales.grossMinor).toBe(5000);
  expect(await run('reports.misdated', aroundToday())).toEqual({ count: 1, paidMinor: 700 });
  expect(await run('orders.list', { view: 'flagged' })).toMatchObject({
    count: 1,
    totalMinor: 700,
  });
});
