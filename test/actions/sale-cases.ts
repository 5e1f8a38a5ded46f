import { addItem, create, sendUnpaid } from '../support/cafe.ts';

const ADDRESS = { street: '1 Quay', zipcode: '10001', city: 'Harbour' };

async function stock({ run }) {
  const guest = (name, fields) => run('customers.create', { name, ...fields });
  await create(run, 'discounts', { name: 'Tenth', percent: '10', code: 'TEN' });
  await create(run, 'discounts', { name: 'One line', percent: '50', code: 'HALF', scope: 'line' });
  await create(run, 'discounts', { name: 'Old', percent: '10', code: 'OLD', active: false });
  const shelf = {
    apples: await addItem(run, 'Apples', 399, { unit: 'kg' }),
    stamp: await addItem(run, 'Stamp', 100, { discountable: false, needsPreparation: false }),
    retired: await addItem(run, 'Retired', 100, { active: false }),
    soup: await addItem(run, 'Soup', 600),
    donation: await addItem(run, 'Donation', 0, { isOpenPrice: true }),
    service: await create(run, 'fees', { name: 'Service', percent: '10' }),
    charity: await guest('Charity', { taxExempt: true }),
    blocked: await guest('Blocked', { blocked: true }),
    erased: await guest('Erased'),
  };
  await run('catalog.setSoldOut', { itemId: shelf.soup, isSoldOut: true });
  await run('customers.erase', { id: shelf.erased });
  return shelf;
}

async function discountAtTill(run, lineId, { code, ...measure }) {
  if (code) await run('cart.addDiscountCode', { lineId, discountCode: code });
  else await run('cart.addDiscount', { lineId, measure });
}

async function atTill({ run }, { line, discounts = [], feeIds = [], ...details }) {
  const { discounts: lineDiscounts = [], ...picked } = line;
  await run('cart.setDetails', { fulfillmentType: 'PICKUP', source: 'WEB', ...details });
  const { cart } = await run('cart.add', picked);
  for (const each of lineDiscounts) await discountAtTill(run, cart.lines[0].id, each);
  for (const each of discounts) await discountAtTill(run, null, each);
  for (const feeId of feeIds) await run('cart.setFee', { feeId, isOn: true });
  return (await sendUnpaid(run)).orderId;
}

function throughApi({ api }, { line, ...details }) {
  const item = {
    productId: line.itemId,
    variantId: line.variantId,
    quantity: Number(line.weight ?? line.quantity ?? 1),
    options: line.choiceIds?.map((optionChoiceId) => ({ optionChoiceId })),
    unitPriceMinor: line.priceMinor,
    discounts: line.discounts,
  };
  return api('POST /orders', {
    fulfillmentType: 'PICKUP',
    source: 'WEB',
    items: [item],
    ...details,
  });
}

const latte = (shop, more) => ({
  itemId: shop.latte,
  variantId: 'small',
  choiceIds: ['oat'],
  ...more,
});
const beerWith = (details) => (shop) => ({ line: { itemId: shop.beer }, ...details });
const lineOf = (name, more) => (shop) => ({ line: { itemId: shop[name], ...more } });
const forCustomer = (name) => (shop) => ({ line: latte(shop), customerId: shop[name] });
const latteWith = (more) => (shop) => ({ line: latte(shop, more) });

const cases = [
  ['a taxed item with an option', latteWith({ quantity: 2 }), { totalMinor: 1126 }],
  ['a weighed item', lineOf('apples', { weight: '1.25' }), { totalMinor: 499 }],
  ['an open price', lineOf('donation', { priceMinor: 750 }), { totalMinor: 750 }],
  ['an item that needs no kitchen', lineOf('stamp'), { totalMinor: 100 }],
  ['a typed discount', beerWith({ discounts: [{ amountMinor: 120 }] }), { totalMinor: 380 }],
  ['a discount code', beerWith({ discounts: [{ code: 'ten' }] }), { totalMinor: 450 }],
  ['a code on a line', lineOf('beer', { discounts: [{ code: 'HALF' }] }), { totalMinor: 250 }],
  ['a service charge', (shop) => beerWith({ feeIds: [shop.service] })(shop), { totalMinor: 550 }],
  ['a customer who pays no tax', forCustomer('charity'), { totalMinor: 520 }],
  [
    'a delivery',
    beerWith({ fulfillmentType: 'DELIVERY', deliveryAddress: ADDRESS, deliveryFeeMinor: 200 }),
    { totalMinor: 717 },
  ],
  [
    'a delivery with no address',
    beerWith({ fulfillmentType: 'DELIVERY' }),
    ['address_needed', 'deliveryAddress'],
  ],
  ['an item that is switched off', lineOf('retired'), ['item_unavailable', 'items[0].productId']],
  ['an item that is sold out', lineOf('soup'), ['sold_out', 'items[0].productId']],
  ['an open price left out', lineOf('donation'), ['price_needed', 'items[0].unitPriceMinor']],
  ['no variant', latteWith({ variantId: undefined }), ['choose_variant', 'items[0].variantId']],
  ['no required option', latteWith({ choiceIds: [] }), ['too_few_choices', 'items[0].options']],
  [
    'too many options',
    latteWith({ choiceIds: ['oat', 'whole'] }),
    ['too_many_choices', 'items[0].options'],
  ],
  ['a blocked customer', forCustomer('blocked'), ['customer_blocked', 'customerId']],
  ['an erased customer', forCustomer('erased'), ['record_not_found', 'customerId']],
  [
    'a code that is switched off',
    beerWith({ discounts: [{ code: 'OLD' }] }),
    ['unknown_discount', 'discounts[0].code'],
  ],
  [
    'a line’s code on the whole order',
    beerWith({ discounts: [{ code: 'HALF' }] }),
    ['discount_needs_line', 'discounts[0].code'],
  ],
  [
    'one code twice',
    beerWith({ discounts: [{ code: 'TEN' }, { code: 'TEN' }] }),
    ['discount_given', 'discounts'],
  ],
  [
    'a discount on an item that takes none',
    lineOf('stamp', { discounts: [{ percent: '10' }] }),
    ['not_discountable', 'items[0].discounts'],
  ],
];

export const SALE_ACTIONS = {
  'placing an order': {
    stock,
    atTill,
    throughApi,
    stored: ({ run }, _input, orderId) => run('orders.get', { orderId }),
    cases,
  },
};
