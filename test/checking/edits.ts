// Ways to edit a stopped till's or server's file, and what `check` must then say.
import Sqlite from 'better-sqlite3';
import { hashOf } from '../../src-store/sync/chain.ts';
import { addCard, addItem, closeShift, sell } from '../support/cafe.ts';

/** Three cash sales, of which the second is for 20.00, and a paid-in. The shift is left open. */
export async function tradeForEditing(run) {
  await addCard(run);
  await run('staff.create', { name: 'Dana', role: 'staff', pin: '1111' });
  await run('customers.create', { name: 'Maja' });
  const fields = {
    tracksStock: true,
    variants: [{ id: 'only', priceMinor: 2000, barcodes: ['B1'] }],
  };
  const wine = await addItem(run, 'Wine', 2000, fields);
  const tea = await addItem(run, 'Tea', 300);
  const place = { itemId: wine, variantId: 'only', branchId: (await run('app.status')).branchId };
  await run('stock.record', { ...place, kind: 'count', quantity: '10' });
  await run('shifts.open', { floatMinor: 0 });
  await closeShift(run);
  await run('shifts.open', { floatMinor: 0 });
  const entry = {
    entryId: crypto.randomUUID(),
    kind: 'paidIn',
    amountMinor: 5100,
    reason: 'Change',
  };
  await run('shifts.cash', entry);
  for (const itemId of [tea, wine, tea]) await sell(run, itemId);
}

export function editFile(file, statements) {
  const db = new Sqlite(file);
  db.function('hash', hashOf);
  const isTill = db.prepare("select 1 from sqlite_schema where name = 'outbox'").get();
  db.exec(statements.replaceAll('LOG', isTill ? 'outbox' : 'operations'));
  db.close();
}

const sale = (counter) => `(select id from orders where number like '%-000${counter}')`;
const rewriting = (column, swaps) =>
  swaps.reduce((text, [from, to]) => `replace(${text}, '${from}', '${to}')`, column);
// Whoever edits a row here also knows to take its seal off.
const inRow = (
  swaps,
) => `update orders set seal = null, data = ${rewriting('data', swaps)} where id = ${sale(2)};
  update orders set totalMinor = data ->> 'totalMinor', paidMinor = data ->> 'paidMinor', revenueMinor = data ->> 'totalMinor';`;
const inLog = (swaps) =>
  `update LOG set body = ${rewriting('body', swaps)} where body ->> 'entityId' = ${sale(2)};`;
const removingRow = (counter) => `delete from lookups where entityId = ${sale(counter)};
  delete from stockMovements where sourceId = ${sale(counter)}; delete from orders where id = ${sale(counter)};`;
const removingOperation = (counter) =>
  `delete from LOG where body ->> 'entityId' = ${sale(counter)};`;

const CHEAPER = [['Minor":2000', 'Minor":200']];
const BY_CARD = [
  ['"kind":"cash"', '"kind":"other"'],
  ['"methodName":"Cash"', '"methodName":"Card"'],
];
const NO_ENTRY = `update shifts set seal = null, data = json_set(data, '$.entries', json('[]'));`;
const NO_PAID_IN = `delete from LOG where body ->> 'type' = 'shift.cash';`;
const NO_AUDIT = 'delete from auditEntries;';

const ALTERED = /Operation \d+ of till [A-Z]+ was changed after it was logged/;
const REMOVED = /Operation \d+ of till [A-Z]+(: the operation before it)? was removed from the log/;

export const SHOP_EDITS = [
  [
    'a sale made cheaper in its row',
    inRow(CHEAPER),
    /-0002 differs from the log in: lines.*payments/,
  ],
  ['a sale made cheaper in the log', inLog(CHEAPER), ALTERED],
  ['a sale made cheaper in both', inRow(CHEAPER) + inLog(CHEAPER), ALTERED],
  ['cash turned into card in its row', inRow(BY_CARD), /-0002 differs from the log in: payments/],
  ['cash turned into card in the log', inLog(BY_CARD), ALTERED],
  ['cash turned into card in both', inRow(BY_CARD) + inLog(BY_CARD), ALTERED],
  ['a paid-in taken off its shift', NO_ENTRY, /shift of .* differs from the log in: cash paid in/],
  ['a paid-in taken out of the log', NO_PAID_IN, REMOVED],
  ['a paid-in taken out of both', NO_ENTRY + NO_PAID_IN + NO_AUDIT, REMOVED],
  ['an emptied audit log', NO_AUDIT, /audit entry “Paid in” of .* is missing/],
  [
    'a shift’s deleted lookup',
    `delete from lookups where key like 'shift %' and entityId = ${sale(2)}`,
    /-0002: its index entries are wrong/,
  ],
  ['a deleted sale', removingRow(2), /-0002 is missing, but is in the log \(Operation \d+/],
  ['a middle sale deleted with its log row', removingOperation(2) + removingRow(2), REMOVED],
  ['the last sale deleted with its log row', removingOperation(3) + removingRow(3), REMOVED],
];

export const OTHER_EDITS = [
  [
    'a closing count',
    `update shifts set seal = null, data = json_replace(data, '$.closed.count.otherMinor', 9)`,
    /shift of .* differs from the log in: closing/,
  ],
  [
    'an audit entry’s amount',
    `update auditEntries set seal = null, data = replace(data, ':5100', ':51')`,
    /“Paid in” of .* differs from the log in: amount/,
  ],
  [
    'a price',
    `update items set data = replace(data, '"priceMinor":2000', '"priceMinor":200')`,
    /“Wine” (differs.*prices|was changed outside)/,
  ],
  [
    'a role',
    `update staff set data = replace(data, '"staff"', '"owner"')`,
    /“Dana” (differs.*role|was changed outside)/,
  ],
  [
    'a query column',
    `update orders set placedAt = '2001' where id = ${sale(2)}`,
    /-0002: the figures that lists show/,
  ],
  ['a hidden customer', `update customers set deleted = 1`, /“Maja”: the figures that lists show/],
  [
    'a barcode’s lookup',
    `delete from lookups where key like 'code %'`,
    /“Wine”: its index entries/,
  ],
  ['a stock level', `update stockLevels set thousandths = 0`, /“Wine”: its stock level differs/],
  [
    'a movement and its level',
    `delete from stockMovements where kind = 'sale'; update stockLevels set thousandths = 10000`,
    /-0002: its stock movements/,
  ],
  [
    'a count’s movement and its level',
    `update stockMovements set changeThousandths = 3000 where kind = 'count'; update stockLevels set thousandths = 2000`,
    /“Wine”: its stock level differs/,
  ],
  [
    'a document that is not JSON',
    `update orders set data = '{' where id = ${sale(2)}`,
    /-0002 cannot be read/,
  ],
  [
    'an operation that is not JSON',
    `update LOG set body = '{' where body ->> 'entityId' = ${sale(2)}`,
    /peration .* cannot be read/,
  ],
  ['a dropped table', 'drop table lookups', /damaged: no such table/],
];

export const TILL_EDITS = [
  [
    'a sale marked as discarded',
    `update outbox set state = 'discarded' where body ->> 'entityId' = ${sale(2)}; ${removingRow(2)}`,
    /is marked as discarded/,
  ],
  ...[2, 3].map((counter) => [
    `sale ${counter} deleted with its link too`,
    `${removingOperation(counter)} ${removingRow(counter)} delete from chain where outboxSequence not in (select sequence from outbox)`,
    REMOVED,
  ]),
  [
    'an operation without its link',
    'delete from chain where sequence = 3',
    /Operation 3 .* not part of/,
  ],
];

export const SERVER_EDITS = [
  [
    'a sale made cheaper, with its hash made to fit',
    `${inRow(CHEAPER)} ${inLog(CHEAPER)} update operations set hash = hash(body)`,
    /the log of till A is not the one/,
  ],
  [
    'a sale made cheaper, and marked as erased',
    `${inRow(CHEAPER)} ${inLog([...CHEAPER, ['"version":1', '"version":1,"isRedacted":true']])}`,
    ALTERED,
  ],
  ['the API’s index of payments', 'delete from orderParts', /-0001: its index entries/],
];

export const CHEAPER_EVERYWHERE = inRow(CHEAPER) + inLog(CHEAPER);
