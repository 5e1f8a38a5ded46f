import type { Menu } from '../../src-shared/commands/records.ts';
import { MENU_KINDS } from '../../src-shared/operations/entities.ts';
import {
  changeRecord,
  createRecord,
  deleteRecord,
  setSoldOut,
} from '../../src-store/catalog/actions.ts';
import { resolveScan } from '../../src-store/catalog/scan.ts';
import { findEntity, listRecords } from '../../src-store/ledger/records.ts';
import { setLeft } from '../../src-store/stock/actions.ts';
import { act, type Handlers, running } from './handler.ts';

export const catalogHandlers: Handlers<'catalog' | 'records'> = {
  async 'catalog.menu'({ database }) {
    const lists = MENU_KINDS.map(async (kind) => [kind, await listRecords(database, kind)]);
    return Object.fromEntries(await Promise.all(lists)) as Menu;
  },

  'catalog.items': ({ register }, query) => register.itemSearch.find(query),

  'catalog.item': ({ database }, { itemId }) => findEntity(database, 'items', itemId),

  'catalog.scan': ({ database }, { codes }) => resolveScan(database, codes),

  'catalog.setSoldOut': running(setSoldOut),

  'catalog.setLeft': running(setLeft),
  'records.create': (command, { kind, fields }) =>
    act(command, (context) => createRecord(context, kind, fields)),

  'records.update': running(changeRecord),

  'records.delete': running(deleteRecord),
};
