import { randomUUID } from 'node:crypto';
import { create } from '../support/cafe.ts';
import { giveCredit } from '../support/salon.ts';

const TAKEN_PHONE = '2025550143';

const both = (code) => [code, code];
const newCustomer = ({ run }) => run('customers.create', { name: 'Guest' });

async function erasedCustomer(shop) {
  const id = await newCustomer(shop);
  await shop.run('customers.erase', { id });
  return id;
}

async function stock({ run }) {
  await run('customers.create', { name: 'Regular', phone: TAKEN_PHONE });
}

/** The customer is erased after being read, so that the other way can use the same number. */
async function storedCustomer({ run }, input, madeId) {
  const id = input.id ?? madeId;
  const customer = await run('customers.get', { id });
  await run('customers.erase', { id });
  return customer;
}

const named = (fields) => () => ({ name: 'Guest', ...fields });

const addingCustomer = {
  stock,
  atTill: ({ run }, fields) => run('customers.create', fields),
  throughApi: ({ api }, fields) => api('POST /customers', fields),
  stored: storedCustomer,
  cases: [
    ['a local number', named({ phone: '(202) 555-0188' }), { phone: '+12025550188' }],
    ['tags and no tax', named({ tags: ['Trade'], taxExempt: true }), { taxExempt: true }],
    ['another’s number', named({ phone: '+1 202 555 0143' }), ['phone_taken', 'phone']],
    ['half a number', named({ phone: '555' }), ['bad_phone', 'phone']],
    ['half an email', named({ email: 'guest@' }), ['invalid_input', 'email']],
  ],
};

const of = (customer, fields) => async (shop) => ({ id: await customer(shop), ...fields });

const changingCustomer = {
  stock,
  atTill: ({ run }, input) => run('customers.update', input),
  throughApi: ({ api }, { id, ...fields }) => api(`PATCH /customers/${id}`, fields),
  stored: storedCustomer,
  cases: [
    ['one field', of(newCustomer, { city: 'Harbour' }), { name: 'Guest', city: 'Harbour' }],
    ['another’s number', of(newCustomer, { phone: TAKEN_PHONE }), ['phone_taken', 'phone']],
    ['after erasure', of(erasedCustomer, { city: 'Harbour' }), both('customer_erased')],
  ],
};

async function customerWithCredit(shop) {
  const id = await newCustomer(shop);
  await giveCredit(shop.run, id, 500);
  return id;
}

const issuingCredit = {
  atTill: ({ run }, { id, amountMinor }) => giveCredit(run, id, amountMinor),
  throughApi: ({ api }, { id, amountMinor }) =>
    api(`POST /customers/${id}/credit`, { amountMinor, reason: 'Goodwill' }),
  stored: ({ run }, { id }) => run('accounts.get', { customerId: id }),
  cases: [
    ['giving', of(newCustomer, { amountMinor: 500 }), { creditMinor: 500 }],
    ['taking', of(customerWithCredit, { amountMinor: -200 }), { creditMinor: 300 }],
    ['nothing', of(newCustomer, { amountMinor: 0 }), ['amount_needed', 'amount_needed']],
    [
      'taking too much',
      of(customerWithCredit, { amountMinor: -501 }),
      ['not_enough_credit', 'not_enough_credit'],
    ],
  ],
};

const PATHS = {
  items: '/items',
  taxes: '/taxes',
  discounts: '/discounts',
  optionGroups: '/option-groups',
  branches: '/branches',
  paymentMethods: '/payment-methods',
};
const record = (kind, fields) => () => ({ kind, fields: { name: 'New', ...fields } });
const sizes = (...names) => names.map((name) => ({ id: randomUUID(), name, priceMinor: 100 }));

async function storedRecord({ run }, { kind, id: givenId }, madeId) {
  const id = givenId ?? madeId;
  if (kind === 'items') return run('catalog.item', { itemId: id });
  return (await run('catalog.menu'))[kind].find((each) => each.id === id);
}

const addingRecord = {
  stock: async ({ run }) => ({ ten: await create(run, 'discounts', { name: 'Ten', code: 'TEN' }) }),
  atTill: ({ run }, input) => run('records.create', input),
  throughApi: ({ api }, { kind, fields }) => api(`POST ${PATHS[kind]}`, fields),
  stored: storedRecord,
  cases: [
    [
      'an item',
      ({ taxId }) => record('items', { variants: sizes('Small', 'Large'), taxIds: [taxId] })(),
      { variants: [{ name: 'Small' }, { name: 'Large' }] },
    ],
    ['a tax', record('taxes', { ratePercent: '5', inclusive: true }), { ratePercent: '5' }],
    ['a discount', record('discounts', { percent: '15' }), { percent: '15' }],
    [
      'two variants with one name',
      record('items', { variants: sizes('Small', 'Small') }),
      both('variants_need_names'),
    ],
    [
      'a category that does not exist',
      record('items', { variants: sizes(''), categoryId: 'gone' }),
      ['choice_deleted', 'categoryId'],
    ],
    [
      'an inclusive tax that is compound',
      record('taxes', { ratePercent: '5', inclusive: true, compound: true }),
      both('inclusive_and_compound'),
    ],
    ['more than 100% off', record('discounts', { percent: '101' }), both('percent_above_100')],
    ['another discount’s code', record('discounts', { code: 'ten' }), both('code_taken')],
    [
      'more required options than there are',
      record('optionGroups', { choices: sizes('One'), minChoices: 2, maxChoices: 2 }),
      both('minimum_out_of_reach'),
    ],
  ],
};

const deletingRecord = {
  atTill: ({ run }, input) => run('records.delete', input),
  throughApi: ({ api }, { kind, id }) => api(`DELETE ${PATHS[kind]}/${id}`),
  stored: async (shop, input) => ({ isListed: Boolean(await storedRecord(shop, input)) }),
  cases: [
    [
      'a branch',
      async ({ run }) => ({
        kind: 'branches',
        id: await create(run, 'branches', { name: 'Pier' }),
      }),
      { isListed: false },
    ],
    [
      'the main branch',
      async ({ run }) => ({ kind: 'branches', id: (await run('app.status')).branchId }),
      both('fixed_setting'),
    ],
    ['cash', ({ cash }) => ({ kind: 'paymentMethods', id: cash }), both('fixed_setting')],
  ],
};

export const RECORD_ACTIONS = {
  'adding a customer': addingCustomer,
  'changing a customer': changingCustomer,
  'issuing credit': issuingCredit,
  'adding a record': addingRecord,
  'deleting a record': deletingRecord,
};
