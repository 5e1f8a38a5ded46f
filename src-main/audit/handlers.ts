import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { listAudit } from '../../src-store/audit/audit.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';

const MAX_LISTED_ENTRIES = 500;

export const auditHandlers: Handlers<'audit'> = {
  async 'audit.list'({ database }, { day }) {
    const settings = await requireSettings(database);
    return listAudit(
      database,
      day === null ? null : businessSpan(day, day, settings),
      MAX_LISTED_ENTRIES,
    );
  },
};
