import type { Menu } from '../../src-shared/commands/records.ts';
import { MENU_KINDS } from '../../src-shared/operations/entities.ts';
import {
  changeRecord,
  createRecord,
  deleteRecord,
  setSoldOut,
} from '../../src-store/catalog/actions.ts';
import { findEntity, listRecords } from '../../src-store/ledger/records.ts';
import { setLeft } from '../../src-store/stock/actions.ts';
import { asSoldHere, scanHere } from '../catalog/sold-here.ts';
import { answering, type Handlers, running } from './handler.ts';

export const catalogHandlers: Handlers<'catalog' | 'records'> = {
  async 'catalog.menu'({ database }) {
    const lists = MENU_KINDS.map(async (kind) => [kind, await listRecords(database, kind)]);
    return Object.fromEntries(await Promise.all(lists)) as Menu;
  },

  async 'catalog.items'({ register, database }, query) {
    const items = await register.itemSearch.find(query);
    // A list that includes what is off sale is for editing, so it has the items as they are stored.
    if (query.includeInactive) return items;
    return (await asSoldHere(database, items)).filter(({ active }) => active);
  },

  async 'catalog.item'({ database }, { itemId }) {
    const item = await findEntity(database, 'items', itemId);
    return item && ((await asSoldHere(database, [item]))[0] ?? null);
  },

  'catalog.scan': ({ database }, { codes }) => scanHere(database, codes),

  'catalog.setSoldOut': running(setSoldOut),

  'catalog.setLeft': running(setLeft),
  'records.create': answering((context, { kind, fields }) => createRecord(context, kind, fields)),

  'records.update': running(changeRecord),

  'records.delete': running(deleteRecord),
};
