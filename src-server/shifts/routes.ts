import { z } from 'zod';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { holdsField } from '../../src-store/ledger/search-text.ts';
import { IS_OPEN, reportOn } from '../../src-store/shifts/shifts.ts';
import { listPage, oneEach, pagingSchema, several } from '../api/paging.ts';
import { route, type Route } from '../api/route.ts';
import { parseStamped, readStamped, type Stamped } from '../api/stamped.ts';
import { spanConditions, spanShape } from '../api/time-span.ts';
import { notFound } from '../http/failure.ts';
import { type ShiftResource, shiftResource, shiftResourceSchema } from './resource.ts';

const query = pagingSchema.extend({
  ...spanShape,
  tillId: several(idSchema),
  branchId: several(idSchema),
  status: z.enum(['OPEN', 'CLOSED']).optional(),
});

async function present(
  scope: StoreScope,
  shifts: ReadonlyArray<Stamped<'shifts'>>,
): Promise<ShiftResource[]> {
  const settings = await requireSettings(scope);
  const resources: ShiftResource[] = [];
  for (const { id, updatedAt } of shifts)
    resources.push(shiftResource(await reportOn(scope, id), updatedAt, settings));
  return resources;
}

const access = { method: 'GET', scope: 'transactions:read', permission: 'seeTakings' } as const;

export const shiftRoutes: Route[] = [
  route({
    ...access,
    path: '/shifts',
    summary: 'List shifts, with their figures and cash entries',
    query,
    reply: shiftResourceSchema,
    isList: true,
    async handle(call) {
      const { tillId, branchId, status } = call.query;
      const opened = await spanConditions(call, 'openedAt', call.query);
      return listPage(call, {
        table: 'shifts',
        sorts: { createdAt: 'openedAt', openedAt: 'openedAt' },
        isNewestFirst: true,
        where: (row) => [
          ...opened,
          tillId && row('tillId', 'in', tillId),
          branchId && row.or(branchId.map((id) => holdsField('branchId', id))),
          status && (status === 'OPEN' ? IS_OPEN : row.not(IS_OPEN)),
        ],
        present: async (rows) => oneEach(await present(call, parseStamped<'shifts'>(rows))),
      });
    },
  }),
  route({
    ...access,
    path: '/shifts/:id',
    summary: 'Get one shift, with its figures and cash entries',
    reply: shiftResourceSchema,
    async handle(call) {
      const [shift] = await present(call, await readStamped(call, 'shifts', [call.id]));
      if (!shift) throw notFound('Shift');
      return shift;
    },
  }),
];
