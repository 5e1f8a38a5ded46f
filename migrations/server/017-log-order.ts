import type { Migration } from '../migration.ts';

/** Each logged operation names the one before it, so that none can be removed unnoticed. */
export const logOrder: Migration = {
  name: 'server/017-log-order',
  async up(db) {
    await db.schema.alterTable('operations').addColumn('previousId', 'text').execute();
  },
};
