import { expect, onTestFinished, test } from 'vitest';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { IN_2001, sellFor } from '../clock/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { currentReport, setUpStore, signIn } from '../support/cafe.ts';
import { initServer, startEvertill } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { processClock } from '../support/wrong-clock.ts';
import { aroundToday, startTillWith } from './wrong-clocks.ts';

test('a paired till sells in 2001 and a year ahead, and the Z report, the day and the API agree', async () => {
  const [clock, dataDir, storage] = [processClock(tempDir()), tempDir(), ['--data', tempDir()]];
  const { apiKey, pairingCode } = initServer(...storage);
  let server = await startEvertill('server', '--port', '0', ...storage);
  onTestFinished(() => server.kill());
  let till = await startTillWith(clock, dataDir);
  await till.run('setup.join', { address: server.url, code: pairingCode });
  await till.run('sync.now');
  await setUpStore(till.run);
  await sellFor(till.run, 2000);

  clock.setTo(IN_2001);
  await sellFor(till.run, 5000);
  await till.run('sync.now');

  await server.stop();
  await till.kill();
  clock.setOffBy(365 * DAY_MS);
  till = await startTillWith(clock, dataDir);
  await signIn(till.run);
  // Only Linux lets a till know that the computer has stayed on. Elsewhere it has to ask.
  if (process.platform !== 'linux')
    await till.run('clock.answer', { at: new Date().toISOString() });
  await sellFor(till.run, 5000);
  server = await startEvertill('server', '--port', String(server.port), ...storage);
  expect(await till.run('sync.now')).toMatchObject({ unsentCount: 0 });

  const { from, to } = aroundToday();
  const api = apiOf({ url: server.url, apiKey });
  const report = await dataOf(api(`GET /reports/methods?from=${from}&to=${to}`));
  expect([
    (await currentReport(till.run)).drawer.expectedMinor,
    (await till.run('reports.overview', { from, to })).current.sales.grossMinor,
    report.total.takenMinor,
  ]).toEqual([12_000, 12_000, 12_000]);
  expect(report.misdated.count).toBe(0);
});
