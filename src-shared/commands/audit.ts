import { z } from 'zod';
import type { AuditRow } from '../audit/audit.ts';
import { returning } from './define.ts';

export const AUDIT_PAGE_SIZE = 500;

export const auditCommands = {
  'audit.list': returning<AuditRow[]>()(
    'seeAudit',
    z.strictObject({
      day: z.iso.date().nullable().default(null),
      limit: z.int().min(1).max(100_000).default(AUDIT_PAGE_SIZE),
    }),
  ),
};
