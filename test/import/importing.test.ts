import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { acceptImport, applyNextBatch } from '../../src-main/import/import-queue.ts';
import { examineFile } from '../../src-main/import/jobs.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { addItem, create, sell, setUpStore, signIn } from '../support/cafe.ts';
import { commandsOf, evertill, evertillJson, startEvertill } from '../support/processes.ts';
import { openCafe, openShop, openTill, tempDir } from '../support/shop.ts';
import { allItems, exported, finished, importFile, open } from './helpers.ts';

const longList = (count) =>
  `Name,Price\n${Array.from({ length: count }, (_, row) => `Thing ${row},1.50`).join('\n')}`;

function fileWith(text) {
  const file = join(tempDir(), 'list.csv');
  writeFileSync(file, text);
  return file;
}

test('importing again updates what the file says, and leaves the rest', async () => {
  const { a, b, menu, syncAll } = await openShop('SQLite');
  await importFile(
    a.run,
    'Name,Price,SKU,Stock,Category\nScone,3.00,0017,10,Bakery\nwater,2.20,,,',
  );
  const [scone] = await a.run('catalog.items', { search: 'scone' });
  await sell(a.run, scone.id);
  await syncAll();

  expect(await importFile(b.run, 'Name,Price,SKU,Stock\nCheese scone,3.50,0017,20')).toMatchObject({
    added: 0,
    updated: 1,
  });
  await syncAll();

  expect(await allItems(a.run)).toHaveLength(6);
  expect(await a.run('catalog.item', { itemId: scone.id })).toMatchObject({
    name: 'Cheese scone',
    categoryId: scone.categoryId,
    taxIds: [menu.taxId],
    variants: [{ id: scone.variants[0].id, priceMinor: 350, sku: '0017' }],
  });
  expect(await a.run('stock.levels', { itemIds: [scone.id] })).toMatchObject([
    { thousandths: 20_000 },
  ]);
  expect((await a.run('catalog.item', { itemId: menu.water })).variants[0].priceMinor).toBe(220);
});

test('rows that name variants by SKU update them, and people who share an email stay two', async () => {
  const { run } = await openCafe();
  await importFile(run, 'Name,Size,SKU,Price\nTee,S,T1,10\nTee,M,T2,11');
  await importFile(run, 'SKU,Name,Price\nT1,Tee S,12\nT2,Tee M,13');
  expect(await run('catalog.items', { search: 'tee' })).toMatchObject([
    {
      name: 'Tee',
      variants: [
        { name: 'S', priceMinor: 1200 },
        { name: 'M', priceMinor: 1300 },
      ],
    },
  ]);
  await importFile(run, 'Name,Phone,Email\nUpstairs,2025550142,house@example.com');
  expect(
    (await importFile(run, 'Name,Phone,Email\nDownstairs,2025550177,house@example.com')).added,
  ).toBe(1);
});

test('one bad row stops all of it', async () => {
  const { run } = await openCafe();
  await open(run, `${longList(500)}\nLast,three`);
  await expect(run('import.accept')).rejects.toThrow('Nothing was imported. Row 502');
  expect(await allItems(run)).toHaveLength(5);
});

test('an accepted import is finished after a restart, and sales go on in the middle of it', async () => {
  const till = await openCafe();
  const { database, importer } = till.till.register;
  await importer.stop();
  const { id, name } = (await till.run('app.status')).signedIn;
  const bytes = Buffer.from(`${longList(1000)}\nBeer,6.00\nCookie,9.00`);
  await acceptImport(database, { id, name }, (into) =>
    examineFile({ bytes, choices: {}, into, wantsBatches: true }),
  );
  await applyNextBatch(database);

  expect((await sell(till.run, till.menu.water)).number).toMatch(/-0001$/);
  await till.run('records.delete', { kind: 'items', id: till.menu.beer });
  await open(till.run, 'Name,Price\nTea,1');
  await expect(till.run('import.accept')).rejects.toThrow('Another import is under way');
  await till.restart();
  await finished(till.run);

  expect(await allItems(till.run)).toHaveLength(1004);
  expect(
    (await till.run('catalog.item', { itemId: till.menu.cookie })).variants[0].priceMinor,
  ).toBe(900);
  expect(till.reported).toEqual([]);
});

test.each([
  { currency: 'USD', locale: 'en-US' },
  { currency: 'KWD', locale: 'de-DE' },
])(
  'an exported catalog makes the same catalog again, in $currency and $locale',
  async (settings) => {
    const { run } = await openCafe(settings);
    const categoryId = await create(run, 'categories', { name: '-Bits, "odd"; > ends' });
    const names = [
      '=1+1',
      "'=1+1",
      "'t Hoekje",
      '1/2',
      'Total',
      '@home; "best"',
      'Name',
      'Tea',
      'Tea',
    ];
    for (const name of names) await addItem(run, name, 1200, { categoryId, names: { ar: 'شاي' } });
    const variants = [
      {
        id: 'one',
        name: 'Regular',
        priceMinor: 1_200_000,
        offerPriceMinor: 0,
        costMinor: 0,
        sku: '0017',
        barcodes: ['0036000291452', 'A,B'],
      },
    ];
    await addItem(run, 'Cheese', 0, {
      variants,
      unit: 'kg',
      tracksStock: true,
      lowStock: '1.2',
      active: false,
      discountable: false,
      kind: 'service',
    });
    const text = await exported(run, 'catalog');
    expect(await open(run, text)).toMatchObject({
      source: 'Evertill',
      added: 0,
      updated: 0,
      unchanged: 15,
      problems: [],
    });

    const other = await openTill();
    await setUpStore(other.run, settings);
    await importFile(other.run, text);
    const withoutIds = (csv) => csv.replace(/[,;][\da-f-]{36}(?=[,;])/g, '');
    expect(withoutIds(await exported(other.run, 'catalog'))).toBe(withoutIds(text));
  },
);

test('what people typed stays text in every export', async () => {
  const { run } = await openCafe();
  const customerId = await run('customers.create', {
    name: '=1+1',
    phone: '+12025550142',
    note: '@SUM(A1)\n-2',
  });
  await run('cart.setDetails', { customerId, note: '+cmd|calc' });
  await sell(
    run,
    await addItem(run, '-2+3', 100, { variants: [{ id: 'only', priceMinor: 100, sku: '0017' }] }),
  );
  const rowsOf = async (content) =>
    parse(await exported(run, content), { bom: true, columns: true });

  expect(await exported(run, 'customers')).toMatch(/^\ufeffName,Phone.*\r\n/);
  expect(await rowsOf('customers')).toMatchObject([
    { Name: "'=1+1", Phone: "'+12025550142", Note: "'@SUM(A1)\n-2" },
  ]);
  expect(await rowsOf('orders')).toMatchObject([
    { Customer: "'=1+1", Note: "'+cmd|calc", Total: '1.00' },
  ]);
  expect(await rowsOf('lines')).toMatchObject([{ Item: "'-2+3", SKU: "'0017" }]);
  expect(await rowsOf('items')).toMatchObject([{ Item: "'-2+3" }, { Item: 'Total' }]);
  expect(await rowsOf('payments')).toMatchObject([{ Method: 'Cash', 'Money taken': '1.00' }]);
  expect(await open(run, await exported(run, 'customers'))).toMatchObject({
    subject: 'customers',
    unchanged: 1,
  });
});

test('a cashier may neither import nor export', async () => {
  const { run } = await openCafe();
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');
  await expect(open(run, longList(1))).rejects.toThrow('That needs');
  await expect(exported(run, 'customers')).rejects.toThrow('That needs');
});

test('the command line imports into a running till, a stopped one and a server', async () => {
  const dataDir = tempDir();
  const file = fileWith(longList(450));
  expect(evertill('import', file, '--data', dataDir)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('there is no store'),
  });
  const till = await startEvertill('till', '--data', dataDir, '--no-open');
  const run = commandsOf(till.url);
  await setUpStore(run);
  expect(evertillJson('import', file, '--data', dataDir)).toMatchObject({
    items: 450,
    added: 450,
    priceSumMinor: 67_500,
  });
  expect(await allItems(run)).toHaveLength(450);
  await till.stop();
  expect(evertillJson('import', fileWith(longList(500)), '--data', dataDir)).toMatchObject({
    added: 50,
    unchanged: 450,
  });
  expect(
    evertillJson('import', fileWith(longList(500)), '--data', dataDir, '--dry-run'),
  ).toMatchObject({ unchanged: 500 });
  expect(evertill('import', file, '--data', dataDir, '--currency', 'EUR').stderr).toContain(
    'currency is USD, not EUR',
  );

  const serverDir = tempDir();
  const { apiKey } = evertillJson(
    'server',
    'init',
    '--data',
    serverDir,
    '--name',
    'Web',
    '--currency',
    'USD',
  );
  const server = await startEvertill('server', '--data', serverDir, '--port', '0');
  evertillJson('import', fileWith('Name,Price\nTea,3.00'), '--data', serverDir);
  const items = await dataOf(apiOf({ url: server.url, apiKey })('GET /items')).finally(server.stop);
  expect(items).toMatchObject([{ name: 'Tea', priceMinor: 300 }]);
});

test('the command line says in one line what stopped it, and what to do', () => {
  const file = fileWith('Name;Price\nPiano;1,200');
  const { status, stderr } = evertill('import', file, '--dry-run', '--currency', 'EUR');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: nothing was imported\. Row 2: .*--decimal-mark.*\n$/),
  ]);
  expect(
    evertillJson('import', file, '--dry-run', '--currency', 'EUR', '--decimal-mark', '.').catalog,
  ).toEqual([{ name: 'Piano', isOpenPrice: false, variants: [{ name: '', priceMinor: 120_000 }] }]);
});
