import { type Menu, MENU_KINDS } from '../../src-shared/commands/records.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { RECORD_SCHEMAS } from '../../src-shared/operations/entities.ts';
import { creation, edit } from '../../src-shared/operations/intents.ts';
import { checkRecord, isEssential } from '../../src-store/catalog/rules.ts';
import { findEntity, listRecords, requireEntity } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { branchIdOf } from '../settings/branch.ts';
import { resolveScan } from './scan.ts';

export const catalogHandlers: Handlers<'catalog' | 'records'> = {
  async 'catalog.menu'({ database }) {
    const lists = MENU_KINDS.map(async (kind) => [kind, await listRecords(database, kind)]);
    return Object.fromEntries(await Promise.all(lists)) as Menu;
  },

  'catalog.items': ({ register }, query) => register.itemSearch.find(query),

  'catalog.item': ({ database }, { itemId }) => findEntity(database, 'items', itemId),

  'catalog.scan': ({ database }, { codes }) => resolveScan(database, codes),

  'catalog.setSoldOut': ({ database, staff }, { itemId, isSoldOut }) =>
    database.write(async (write) => {
      const item = await requireEntity(write, 'items', itemId);
      const soldOut = { ...item.soldOut, [await branchIdOf(write)]: isSoldOut };
      await commit(write, staff, ...edit('items', item, { soldOut }));
      return null;
    }),

  'records.create': ({ database, staff }, { kind, fields }) =>
    database.write(async (write) => {
      const id = write.environment.newId();
      await commit(write, staff, creation(kind, id, parseInput(RECORD_SCHEMAS[kind], fields)));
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
      if (isEssential(await requireEntity(write, kind, id))) throw new Refusal('fixed_setting');
      await commit(write, staff, { type: 'record.delete', entityId: id, payload: { kind } });
      return null;
    }),
};
