import type { Migration } from '../migration.ts';

export const tillContact: Migration = {
  name: 'server/006-till-contact',
  async up(db) {
    await db.schema.alterTable('tills').addColumn('caughtUpAt', 'text').execute();
  },
};
