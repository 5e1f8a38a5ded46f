import { RECORD_SCHEMAS } from '../../src-shared/operations/entities.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import { searchItems } from '../../src-store/catalog/items.ts';
import { findEntity, listRecords, requireEntity } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { checkRecord } from './rules.ts';

export const catalogHandlers: Handlers<'catalog' | 'records'> = {
  async 'catalog.menu'({ database }) {
    return {
      categories: await listRecords(database, 'categories'),
      optionGroups: await listRecords(database, 'optionGroups'),
      taxes: await listRecords(database, 'taxes'),
    };
  },

  'catalog.items': ({ database }, query) => searchItems(database, query),

  'catalog.item': ({ database }, { itemId }) => findEntity(database, 'items', itemId),

  'records.create': ({ database, staff }, { kind, fields }) =>
    database.write(async (write) => {
      const id = write.environment.newId();
      await commit(write, staff, creation(kind, id, RECORD_SCHEMAS[kind].parse(fields)));
      await checkRecord(write, kind, id);
      return id;
    }),

  'records.update': ({ database, staff }, { kind, id, changes }) =>
    database.write(async (write) => {
      await requireEntity(write, kind, id);
      if (changes.length === 0) return null;
      const payload = { kind, changes };
      await commit(write, staff, { type: 'record.update', entityId: id, payload });
      await checkRecord(write, kind, id);
      return null;
    }),

  'records.delete': ({ database, staff }, { kind, id }) =>
    database.write(async (write) => {
      await requireEntity(write, kind, id);
      await commit(write, staff, { type: 'record.delete', entityId: id, payload: { kind } });
      return null;
    }),
};
