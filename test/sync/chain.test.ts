import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { digestOf, EMPTY_CHAIN, linkAfter } from '../../src-store/sync/chain.ts';
import { releaseFile } from '../releases/releases.ts';

const { operations } = JSON.parse(readFileSync(releaseFile('3', 'push.json'), 'utf8'));

test('release 1’s operations always give the same head', () => {
  expect(operations.map(digestOf).reduce(linkAfter, EMPTY_CHAIN.link)).toBe(
    '8-YNHpEtSQNdUdhoiqUG_52ZtJdm7FlQBO9Ii53-Eok',
  );
});

test('a digest covers everything but what an erasure removes', () => {
  const sale = operations.find(
    ({ type, payload }) => type === 'order.place' && payload.header.customer,
  );
  const { header } = sale.payload;
  const digestWith = (fields) =>
    digestOf({ ...sale, payload: { ...sale.payload, header: { ...header, ...fields } } });
  expect(digestWith({ note: 'Ring twice', customer: { ...header.customer, name: 'Maria' } })).toBe(
    digestOf(sale),
  );
  for (const fields of [
    { table: '9' },
    { number: 'A-9999' },
    { customer: { ...header.customer, id: 'other' } },
  ])
    expect(digestWith(fields)).not.toBe(digestOf(sale));
});
