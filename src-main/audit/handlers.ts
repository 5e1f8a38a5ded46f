import { dayBounds } from '../../src-shared/settings/store-calendar.ts';
import { listAudit } from '../../src-store/audit/audit.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';

const MAX_LISTED_ENTRIES = 500;

export const auditHandlers: Handlers<'audit'> = {
  async 'audit.list'({ database }, { day }) {
    const { timeZone } = await requireSettings(database);
    return listAudit(database, day === null ? null : dayBounds(day, timeZone), MAX_LISTED_ENTRIES);
  },
};
