import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { listAudit } from '../../src-store/audit/audit.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import type { Handlers } from './handler.ts';

export const auditHandlers: Handlers<'audit'> = {
  async 'audit.list'({ database }, { day, limit }) {
    const settings = await requireSettings(database);
    return listAudit(database, day === null ? null : businessSpan(day, day, settings), limit);
  },
};
