import { sql } from 'kysely';
import { createKey } from '../../src-server/access/keys.ts';
import { apiOf, dataOf, nextLinkOf, stockThroughApi } from './api.ts';
import { openServer } from './shop.ts';

/** A server with tea for sale, and an owner's key. */
export async function openTeaShop(database, options) {
  const server = await openServer(database, options);
  const api = apiOf(server);
  return { server, api, ...(await stockThroughApi(api)) };
}

/** Calls the API with a new key that has only these scopes. */
export async function apiWithScopes(server, ...scopes) {
  const key = { name: 'Web shop', role: 'owner', scopes };
  const { apiKey } = await createKey(server.context, server.scope, key);
  return apiOf({ url: server.url, apiKey });
}

/** Every row of a list, by following its links. */
export async function allRowsOf(api, path) {
  const rows = [];
  for (let next = path; next;) {
    const reply = await api(`GET ${next}`);
    rows.push(...(await dataOf(reply)));
    next = nextLinkOf(reply);
  }
  return rows;
}

export async function approveAndProcess(api, refundId, body) {
  await dataOf(api(`PATCH /refunds/${refundId}/approve`));
  return dataOf(api(`PATCH /refunds/${refundId}/process`, body));
}

export async function everythingIn(db) {
  const tables = await db.introspection.getTables();
  const rows = await Promise.all(
    tables.map(({ name }) => db.selectFrom(name).selectAll().execute()),
  );
  return JSON.stringify(rows);
}

/** Takes the database back to before migration 011, and restarts the server so that it upgrades. */
export async function upgradeAgain(server) {
  const statements = [
    'drop index "orderPartsByShift"',
    'drop table "orderEditors"',
    'alter table "apiKeys" drop column "readsOrderCustomers"',
    'alter table "webhooks" drop column "hidesCustomers"',
    ...['tillId', 'shiftId', 'staffId', 'paidOutAt'].map(
      (column) => `alter table "orderParts" drop column "${column}"`,
    ),
    `delete from "migrations" where "name" = 'server/011-order-staff'`,
  ];
  for (const statement of statements) await sql.raw(statement).execute(server.context.db);
  await server.stop();
  await server.start();
}
