import { z } from 'zod';
import { type Account, CREDIT_KINDS } from '../../src-shared/accounts/account.ts';
import { reasonSchema } from '../../src-shared/contracts/typed-text.ts';
import { signedAmountSchema } from '../../src-shared/contracts/values.ts';
import { readAccount } from '../../src-store/accounts/accounts.ts';
import { issueCredit } from '../../src-store/accounts/actions.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readEntities } from '../../src-store/ledger/entity-rows.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { notFound, worded } from '../http/failure.ts';
import { creditWordings, readsCustomers } from './customer-access.ts';

const creditSchema = z.object({
  balanceMinor: z.int().describe('Below zero if two offline tills have both spent it.'),
  entries: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(CREDIT_KINDS),
      amountMinor: z.int(),
      orderId: z.string().nullable(),
      note: z.string(),
      staffId: z.string().nullable(),
      createdAt: z.string(),
    }),
  ),
});

const packageSchema = z.object({
  id: z.string().describe('That of the order line that sold it.'),
  orderId: z.string(),
  name: z.string(),
  soldAt: z.string(),
  services: z.array(
    z.object({
      productId: z.string(),
      name: z.string(),
      granted: z.int(),
      used: z.int(),
      left: z.int(),
    }),
  ),
});

function creditOf({ creditMinor, movements }: Account): z.output<typeof creditSchema> {
  return {
    balanceMinor: creditMinor,
    entries: movements.map(({ id, kind, changeMinor, orderId, note, staffId, at }) => ({
      id,
      kind,
      amountMinor: changeMinor,
      orderId,
      note,
      staffId,
      createdAt: at,
    })),
  };
}

function packagesIn({ packages }: Account): Array<z.output<typeof packageSchema>> {
  return packages.map(({ id, orderId, name, soldAt, services }) => ({
    id,
    orderId,
    name,
    soldAt,
    services: services.map(({ itemId: productId, ...service }) => ({ productId, ...service })),
  }));
}

/** Returns a customer's credit and packages, for use in webhook events. */
export async function balancesOf(scope: StoreScope, customerId: string): Promise<object> {
  const [named] = await readEntities(scope, 'customers', [customerId]);
  const id = named?.mergedInto ?? customerId;
  const account = await readAccount(scope, id);
  return { id, creditMinor: account.creditMinor, packages: packagesIn(account) };
}

async function requireAccount(call: Call): Promise<Account> {
  if (!(await findEntity(call, 'customers', call.id))) throw notFound('Customer');
  return readAccount(call, call.id);
}

export const accountRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/customers/:id/credit',
    summary: 'Get a customer’s store credit, with its ledger',
    scope: 'customers:read',
    reply: creditSchema,
    handle: async (call) => creditOf(await requireAccount(call)),
  }),

  route({
    method: 'POST',
    path: '/customers/:id/credit',
    summary: 'Give a customer store credit, or take some away',
    scope: 'transactions:write',
    permission: 'issueCredit',
    body: z.strictObject({ amountMinor: signedAmountSchema, reason: reasonSchema }),
    status: 201,
    reply: creditSchema.extend({
      balanceMinor: z
        .int()
        .nullable()
        .describe('Without customers:read it is null, and entries holds only the new one.'),
    }),
    async handle(call) {
      await requireAccount(call);
      const { amountMinor: changeMinor, reason } = call.body;
      const entry = { entryId: call.newId(), customerId: call.id, changeMinor, reason };
      await worded(issueCredit(call, entry), creditWordings(call.caller));
      const credit = creditOf(await requireAccount(call));
      if (readsCustomers(call.caller)) return credit;
      return {
        balanceMinor: null,
        entries: credit.entries.filter(({ id }) => id === entry.entryId),
      };
    },
  }),

  route({
    method: 'GET',
    path: '/customers/:id/packages',
    summary: 'Get a customer’s packages, and what is left of each',
    scope: 'customers:read',
    reply: z.array(packageSchema),
    handle: async (call) => packagesIn(await requireAccount(call)),
  }),
];
