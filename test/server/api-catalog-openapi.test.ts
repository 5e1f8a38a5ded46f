import { validate } from '@readme/openapi-parser';
import { expect, test } from 'vitest';
import { openServer } from '../support/shop.ts';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

function dataAt(document, path) {
  return document.paths[path].get.responses[200].content['application/json'].schema.properties.data;
}

async function documentAt(path) {
  const { url } = await openServer();
  const document = await (await fetch(url + path)).json();
  // Validating replaces the references in what it is given.
  const verdict = await validate(structuredClone(document), { resolve: { external: false } });
  expect(verdict).toMatchObject({ valid: true });
  return document;
}

test('replies refer to named schemas, and a list’s rows are plain', async () => {
  const document = await documentAt('/openapi.json');
  const names = {
    orders: 'Order',
    items: 'Item',
    customers: 'Customer',
    categories: 'Category',
    taxes: 'Tax',
    branches: 'Branch',
    staff: 'StaffMember',
    'option-groups': 'OptionGroup',
  };
  for (const [list, name] of Object.entries(names)) {
    expect(dataAt(document, `/${list}`).items).toEqual(ref(name));
    expect(dataAt(document, `/${list}/{id}`)).toEqual(ref(name));
  }
  const { schemas } = document.components;
  expect(schemas.Order.properties.refunds.items).toEqual(ref('OrderRefund'));
  expect(schemas.Item.properties.priceMinor.description).toContain('first variant');
  expect(Object.keys(schemas).filter((name) => schemas[name].$ref)).toEqual([]);
});

test('the schema of a list that includes deletions allows deleted rows', async () => {
  const document = await documentAt('/openapi.json?deletions=true');
  expect(dataAt(document, '/items').items).toEqual({ anyOf: [ref('Item'), ref('Deletion')] });
});
