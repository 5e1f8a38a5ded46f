import { z } from 'zod';
import { businessDayOf } from '../../src-shared/reports/business-days.ts';
import { ROLES } from '../../src-shared/staff/staff.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { accountRoutes } from '../accounts/routes.ts';
import { type Route, route } from '../api/route.ts';
import { appointmentRoutes } from '../appointments/routes.ts';
import { itemRoutes } from '../catalog/items.ts';
import { plainRecordRoutes } from '../catalog/plain-records.ts';
import { customerRoutes } from '../customers/routes.ts';
import { orderListRoutes } from '../orders/list-routes.ts';
import { orderRoutes } from '../orders/routes.ts';
import { paymentRoutes } from '../payments/routes.ts';
import { refundRoutes } from '../refunds/routes.ts';
import { reportRoutes } from '../reports/routes.ts';
import { shiftRoutes } from '../shifts/routes.ts';
import { staffRoutes } from '../staff/routes.ts';
import { stockRoutes } from '../stock/routes.ts';
import { tillRoutes } from '../tills/routes.ts';
import { webhookRoutes } from '../webhooks/routes.ts';

const session = route({
  method: 'GET',
  path: '/session',
  summary: 'Check a key',
  scope: null,
  reply: z.object({
    id: z.string(),
    name: z.string(),
    role: z.enum(ROLES),
    scopes: z.array(z.string()),
    staffId: z.string().nullable(),
    storeId: z.string(),
    storeName: z.string(),
    currency: z.string(),
    timeZone: z.string(),
    dayEndsAt: z.string().describe('When the business day ends, on the store’s wall clock.'),
    businessDay: z.string().describe('The business day that it is now.'),
  }),
  async handle(call) {
    const { keyId: id, ...caller } = call.caller;
    const settings = await requireSettings(call);
    const { name: storeName, currency, timeZone, dayEndsAt = '00:00' } = settings;
    const businessDay = businessDayOf(call.now, settings);
    return { id, ...caller, storeName, currency, timeZone, dayEndsAt, businessDay };
  },
});

/** The whole public API. */
export const API_ROUTES: readonly Route[] = [
  session,
  ...orderListRoutes,
  ...orderRoutes,
  ...paymentRoutes,
  ...refundRoutes,
  ...shiftRoutes,
  ...reportRoutes,
  ...appointmentRoutes,
  ...customerRoutes,
  ...accountRoutes,
  ...staffRoutes,
  ...itemRoutes,
  ...stockRoutes,
  ...plainRecordRoutes,
  ...webhookRoutes,
  ...tillRoutes,
];
