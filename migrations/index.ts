import { ledger } from './common/001-ledger.ts';
import { orderDays } from './common/005-order-days.ts';
import { appointments } from './common/007-appointments.ts';
import { searchKeys } from './common/009-search-keys.ts';
import { editStamps } from './common/012-edit-stamps.ts';
import { uncheckedDates } from './common/015-unchecked-dates.ts';
import { stockCounts } from './common/016-stock-counts.ts';
import { tableService } from './common/018-table-service.ts';
import { stockroom } from './common/019-stockroom.ts';
import type { Migration } from './migration.ts';
import { server } from './server/002-server.ts';
import { api } from './server/003-api.ts';
import { tillContact } from './server/006-till-contact.ts';
import { apiLists } from './server/008-api-lists.ts';
import { accessOrigins } from './server/010-access-origins.ts';
import { orderStaff } from './server/011-order-staff.ts';
import { roster } from './server/014-roster.ts';
import { till } from './till/002-till.ts';
import { imports } from './till/004-imports.ts';
import { orderLists } from './till/008-order-lists.ts';
import { chain } from './till/013-chain.ts';
import { seals } from './common/017-seals.ts';
import { logOrder } from './server/017-log-order.ts';
import { openBills } from './server/018-open-bills.ts';
import { evidence } from './till/017-evidence.ts';

export const TILL_MIGRATIONS: readonly Migration[] = [
  ledger,
  till,
  imports,
  orderDays,
  appointments,
  orderLists,
  searchKeys,
  editStamps,
  chain,
  uncheckedDates,
  stockCounts,
  seals,
  evidence,
  tableService,
  stockroom,
];
export const SERVER_MIGRATIONS: readonly Migration[] = [
  ledger,
  server,
  api,
  orderDays,
  tillContact,
  appointments,
  apiLists,
  searchKeys,
  accessOrigins,
  orderStaff,
  editStamps,
  roster,
  uncheckedDates,
  stockCounts,
  seals,
  logOrder,
  tableService,
  openBills,
  stockroom,
];
