import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sell } from '../support/cafe.ts';
import { evertill, evertillJson, startEvertill, startListening } from '../support/processes.ts';
import { DATABASES, newStorage, openCafe, tempDir } from '../support/shop.ts';

function fileHolding(contents) {
  const file = join(tempDir(), 'baskets.json');
  writeFileSync(file, contents);
  return file;
}

function expectOneLineError(result, cause) {
  expect(result).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: .+\n$/),
  });
  expect(result.stderr).toContain(cause);
}

const basket = (line) => ({
  currency: 'USD',
  lines: [{ unitPriceMinor: 380, quantity: '0.575', ...line }],
});

test.each(['', 'till', 'server', 'server init', 'price'])('evertill %s --help', (command) => {
  const { status, stdout } = evertill(...command.split(' ').filter(Boolean), '--help');
  expect(status).toBe(0);
  expect(stdout).toContain(`Usage: evertill ${command}`);
});

describe('evertill price', () => {
  test.each(['utf8', 'utf16le'])('reads %s with a byte-order mark', (encoding) => {
    const file = fileHolding(Buffer.from(`\ufeff${JSON.stringify([basket()])}`, encoding));
    expect(JSON.parse(evertill('price', file).stdout)).toMatchObject([
      { discountMinor: 0, feeMinor: 0, taxMinor: 0, totalMinor: 219, cashDueMinor: 219 },
    ]);
  });

  test.each([
    ['[{', 'is not valid JSON'],
    ['{}', 'must hold an array'],
    [
      JSON.stringify([basket(), basket({ quantity: '1,5' })]),
      'basket 2: lines[0].quantity: must be a decimal',
    ],
    [JSON.stringify([basket({ unitPriceMinor: 3.8 })]), 'lines[0].unitPriceMinor'],
    [JSON.stringify([basket({ taxIds: ['vat'] })]), 'The tax “vat” is not among'],
    [JSON.stringify([basket({ discount: [] })]), 'Unrecognized key: "discount"'],
    [JSON.stringify([basket({ discounts: [{}] })]), 'either "percent" or "amountMinor"'],
  ])('refuses %s', (contents, cause) => {
    expectOneLineError(evertill('price', fileHolding(contents)), cause);
  });

  test('names a file that is not there', () => {
    expectOneLineError(evertill('price', join(tempDir(), 'none.json')), 'there is no such file');
  });
});

describe('evertill server', () => {
  test.each(DATABASES)('init, serve, pair, status and revoke on %s', async (database) => {
    const { dataDir, databaseUrl } = await newStorage(database);
    const storage = dataDir ? ['--data', dataDir] : ['--database', databaseUrl];
    const store = evertillJson(
      'server',
      'init',
      ...storage,
      '--name',
      'Harbour',
      '--currency',
      'usd',
    );
    expect(Object.keys(store)).toEqual(['storeId', 'apiKey', 'pairingCode']);
    const server = await startEvertill('server', ...storage, '--port', '0');
    onTestFinished(server.stop);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);

    const till = await openCafe();
    const { pairingCode } = evertillJson('server', 'pair', ...storage);
    await till.run('sync.pair', { address: server.url, code: pairingCode });
    await sell(till.run, till.menu.beer);
    await till.sync();

    expect(evertill('server', 'status', ...storage).stdout).toContain('Orders:  1, for $5.00');
    expect(evertill('server', 'revoke', 'a', ...storage).status).toBe(0);
    expect(await till.sync()).toMatchObject({ state: 'unpaired' });
  });

  test.each([
    [['init', '--name', 'Shop', '--currency', 'DOLLARS'], 'currency code'],
    [['init', '--name', ' ', '--currency', 'USD'], '1 to 200 characters'],
    [['init', '--currency', 'USD'], '--name'],
    [['--port', '70000'], '0 to 65535'],
    [['--rate-limit', 'lots'], 'whole number'],
    [['--database', 'postgres://127.0.0.1/none'], 'cannot be used with'],
    [['pair'], 'there is no server data'],
  ])('refuses %j and creates nothing', (args, cause) => {
    const dataDir = join(tempDir(), 'data');
    expectOneLineError(evertill('server', ...args, '--data', dataDir), cause);
    expect(existsSync(dataDir)).toBe(false);
  });

  test('refuses a file as its data folder', () => {
    expectOneLineError(evertill('server', '--data', fileHolding('')), 'is a file, not a folder');
  });
});

test.runIf(process.platform === 'linux')('npm start says so when there is no display', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' };
  const started = await startListening(['scripts/start.ts', '--data', tempDir()], { env });
  onTestFinished(started.stop);
  expect(started.output.split('\n')[0]).toBe(
    'There is no display, so the till is served to a browser instead.',
  );
  expect(await (await fetch(started.url)).text()).toContain('<title>Evertill</title>');
});
