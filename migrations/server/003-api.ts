import type { CreateTableBuilder, Kysely } from 'kysely';
import type { Migration } from '../migration.ts';

interface Columns {
  text: string[];
  integer?: string[];
}

function tableWith(
  db: Kysely<unknown>,
  name: string,
  { text, integer = [] }: Columns,
): CreateTableBuilder<string, string> {
  let table = db.schema.createTable(name) as CreateTableBuilder<string, string>;
  for (const column of ['storeId', 'id', 'createdAt', 'updatedAt', ...text])
    table = table.addColumn(column, 'text', (definition) => definition.notNull());
  for (const column of integer)
    table = table.addColumn(column, 'integer', (definition) => definition.notNull());
  return table;
}

export const api: Migration = {
  name: 'server/003-api',
  async up(db) {
    await tableWith(db, 'orderParts', { text: ['kind', 'orderId', 'status'] })
      .addPrimaryKeyConstraint('orderPartsKey', ['storeId', 'kind', 'id'])
      .execute();
    await tableWith(db, 'webhooks', {
      text: ['url', 'events', 'headers', 'secret'],
      integer: ['isActive', 'deleted', 'failureCount'],
    })
      .addColumn('lastTriggeredAt', 'text')
      .addPrimaryKeyConstraint('webhooksKey', ['id'])
      .execute();
    await tableWith(db, 'deliveries', {
      text: ['webhookId', 'eventId', 'event', 'status'],
      integer: ['attempts'],
    })
      .addColumn('nextAttemptAt', 'text')
      .addColumn('responseStatus', 'integer')
      .addColumn('error', 'text')
      .addColumn('body', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('deliveriesKey', ['id'])
      .execute();

    const indexes: Array<[name: string, table: string, columns: string[]]> = [
      ['orderPartsByStamp', 'orderParts', ['storeId', 'kind', 'updatedAt']],
      ['orderPartsByTime', 'orderParts', ['storeId', 'kind', 'createdAt']],
      ['webhooksByStore', 'webhooks', ['storeId']],
      ['deliveriesDue', 'deliveries', ['webhookId', 'nextAttemptAt', 'updatedAt']],
      ['deliveriesByStamp', 'deliveries', ['webhookId', 'updatedAt']],
    ];
    for (const [name, table, columns] of indexes)
      await db.schema.createIndex(name).on(table).columns(columns).execute();
  },
};
