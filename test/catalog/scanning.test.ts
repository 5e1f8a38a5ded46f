// These tests cover what a code means. test/e2e/scanner.spec.ts covers how keystrokes become a
// code.
import { expect, test } from 'vitest';
import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import { readScaleLabel } from '../../src-shared/catalog/scale-labels.ts';
import { create, editItem, payCash, sell } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

function addCoded(run, name, barcode, fields = {}) {
  const variants = [{ id: 'only', priceMinor: 12_900, barcodes: [barcode] }];
  return create(run, 'items', { name, variants, ...fields });
}

const scan = (run, ...codes) => run('catalog.scan', { codes });
const namesOf = async (...args) => (await scan(...args)).matches.map(({ item }) => item.name);

async function addScanned(run, code) {
  const [{ item, variantId, label }] = (await scan(run, code)).matches;
  return run('cart.add', { itemId: item.id, variantId, label });
}

test.each([
  ['036000291452', '0036000291452'],
  ['0036000291452', '036000291452'],
])('%s finds the item stored as %s', async (scanned, stored) => {
  const { run } = await openCafe();
  await addCoded(run, 'Tissues', stored);
  expect(await namesOf(run, scanned)).toEqual(['Tissues']);
});

test('2388060112344 with the Swedish layout is 1.234 kg', async () => {
  const { run } = await openCafe({ currency: 'SEK', scaleLayout: 'sweden' });
  await addCoded(run, 'Cheese', '2388060100006', { unit: 'kg' });
  expect((await addScanned(run, '2388060112344')).bill).toMatchObject({
    lines: [{ quantity: '1.234', unit: 'kg' }],
    totalMinor: 15_919,
  });
});

test('2335040039757 with the Danish layout costs 39.75, and its weight leaves the stock', async () => {
  const { run } = await openCafe({ currency: 'DKK', scaleLayout: 'denmark' });
  const itemId = await addCoded(run, 'Cheese', '3504', { unit: 'kg', tracksStock: true });
  expect((await addScanned(run, '2335040039757')).bill.totalMinor).toBe(3975);
  await payCash(run);
  expect(await run('stock.levels', { itemIds: [itemId] })).toMatchObject([{ thousandths: -308 }]);
});

test.each([
  ['2335040039757', 'sweden', { weight: '3.975' }],
  ['2335040039757', 'price', { priceMinor: 3975 }],
  ['2335040039757', 'weight', { weight: '3.975' }],
  ['2335040039757', 'none', undefined],
  ['2712341002251', 'denmark', { weight: '0.225' }],
  ['2188060112340', 'sweden', { priceMinor: 12_340 }],
  ['212345603994', 'unitedStates', { priceMinor: 399 }],
])('the layout is a store setting: %s as %s is %j', (code, scaleLayout, reading) => {
  expect(readScaleLabel(code, { scaleLayout, currency: 'USD' })?.reading).toEqual(reading);
});

test('a label with a wrong check digit is refused, and a label cannot set another item’s price', async () => {
  const { run, menu } = await openCafe({ scaleLayout: 'denmark' });
  await addCoded(run, 'Cheese', '3504');
  await expect(scan(run, '2335040039758')).rejects.toThrow('damaged or misprinted');
  await expect(run('cart.add', { itemId: menu.burger, label: '2335040039757' })).rejects.toThrow(
    'Nothing has the code',
  );
});

test('a barcode on two items finds both, until it is removed from one', async () => {
  const { run } = await openCafe();
  await addCoded(run, 'Red mug', '4006381333931');
  const blue = await addCoded(run, 'Blue mug', '4006381333931');
  expect(await namesOf(run, '4006381333931')).toEqual(['Red mug', 'Blue mug']);
  await editItem(run, blue, ['variants', 'only', 'barcodes'], []);
  expect(await namesOf(run, '4006381333931')).toEqual(['Red mug']);
});

test('scanning finds a receipt’s order or a discount, and never repeats a card number', async () => {
  const { run, menu } = await openCafe();
  const { number } = await sell(run, menu.water);
  await create(run, 'discounts', { name: 'Spring', percent: '10', code: 'SPRING' });

  expect(await scan(run, 'nothing', number.toLowerCase())).toEqual({ found: 'order', number });
  expect(await scan(run, 'spring')).toEqual({ found: 'discount', code: 'spring' });
  await expect(scan(run, ';4111111111111111=2512')).rejects.toThrow('Nothing has the code …');
});

test('a scan adds a plain item at once, and leaves the cart alone when there is something to ask', async () => {
  const { run, menu } = await openCafe();
  await editItem(run, menu.water, ['variants', 'only', 'barcodes'], ['111', 'shared']);
  await editItem(run, menu.beer, ['variants', 'only', 'barcodes'], ['shared']);
  await editItem(run, menu.latte, ['variants', 'small', 'barcodes'], ['222']);

  const { view } = await run('cart.scan', { codes: ['111'], quantity: 3 });
  expect(view.bill).toMatchObject({ lines: [{ name: 'Water', quantity: '3' }], totalMinor: 600 });
  for (const code of ['222', 'shared'])
    expect(await run('cart.scan', { codes: [code] })).toMatchObject({
      scan: { found: 'items' },
      view: null,
    });
  await expect(run('cart.scan', { codes: ['333'] })).rejects.toThrow('333');
  expect(await run('cart.view')).toEqual(view);
});

const TISSUES = '036000291452';

test.each([
  '00036000291452',
  '36000291452',
  '0 36000 29145 2',
  '٠٣٦٠٠٠٢٩١٤٥٢',
  ']E00036000291452',
  '0100036000291452',
  '01000360002914521727123110LOT42',
  ']C1010003600029145210LOT42\u001D17271231',
  ']d210LOT42]010003600029145221SERIAL7',
  '172712310100036000291452',
  '(01)00036000291452(17)271231(10)LOT42',
  '(17)271231(01)00036000291452',
  'https://id.example.com/01/00036000291452/10/LOT42?17=271231',
  'HTTPS://BRAND.EXAMPLE/products/01/036000291452',
])('%j is the same GTIN, scanned, searched for or stored', async (spelling) => {
  expect(codeKey(spelling)).toBe('00036000291452');
  const { run, till } = await openCafe();
  const id = await addCoded(run, 'Tissues', TISSUES);
  expect(await namesOf(run, spelling)).toEqual(['Tissues']);
  // The first search is answered by the database, and the second by the index in memory.
  for (let search = 0; search < 2; search += 1) {
    expect(await run('catalog.items', { search: spelling })).toMatchObject([{ id }]);
    await till.register.itemSearch.settled;
  }
  await editItem(run, id, ['variants', 'only', 'barcodes'], [spelling]);
  expect(await namesOf(run, TISSUES)).toEqual(['Tissues']);
});

test.each([
  ['04252614', '042100005264'],
  ['01234531', '012300000451'],
  ['01234543', '012340000053'],
  ['01234572', '012345000072'],
  ['0-306-40615-2', '978-0-306-40615-7'],
  ['080442957X', '9780804429573'],
  ['96385074', '00000096385074'],
])('%s and %s have one key', (short, long) => {
  expect(codeKey(short)).toBe(codeKey(long));
});

test.each([
  ['a case of the item', '10036000291459'],
  ['a wrong check digit', '0100036000291453'],
  ['a shop’s own long code', '010003600029145255'],
  ['the GTIN of a pallet’s contents', '0200036000291452'],
])('%s is not the item', (_name, code) => {
  expect(codeKey(code)).not.toBe(codeKey(TISSUES));
});

test('a magazine’s add-on digits are ignored, unless an item has the whole code', async () => {
  const { run } = await openCafe();
  await addCoded(run, 'Magazine', '9771234567003');
  await addCoded(run, 'Special issue', '977123456700312');
  expect(await namesOf(run, '977123456700305')).toEqual(['Magazine']);
  expect(await namesOf(run, '977123456700312')).toEqual(['Special issue']);
});

const EGYPTIAN = { id: 'deli', prefix: '622', itemDigits: 4, valueDigits: 5, decimals: 3 };

test.each(['6220010005008', ']E06220010005008'])(
  '%s, in a layout that the shop described, is 500 g at 12.00',
  async (code) => {
    const { run } = await openCafe({ scaleLabels: [{ ...EGYPTIAN, holds: 'weight' }] });
    const variants = [{ id: 'only', priceMinor: 1200, sku: '10' }];
    await create(run, 'items', { name: 'Olives', unit: 'kg', variants });
    expect((await addScanned(run, code)).bill).toMatchObject({
      lines: [{ name: 'Olives', quantity: '0.5' }],
      totalMinor: 600,
    });
  },
);

test('a shop’s own label layout can hold a price in 12 digits, and is refused if it is too long', async () => {
  const rule = { id: 'a', prefix: '2', itemDigits: 5, valueDigits: 4, holds: 'price', decimals: 2 };
  const store = { currency: 'USD', scaleLayout: 'none', scaleLabels: [rule] };
  expect(readScaleLabel('212345603994', store)).toMatchObject({
    itemCodes: expect.arrayContaining(['12345']),
    reading: { priceMinor: 399 },
  });
  await expect(openCafe({ scaleLabels: [{ ...rule, itemDigits: 8 }] })).rejects.toThrow(
    'Price or weight digits must fit in 12 digits',
  );
});
