import { z } from 'zod';
import { newScreenSchema } from '../../src-shared/kitchen/screens.ts';
import { LANGUAGES } from '../../src-shared/messages/translate.ts';
import { cartSchema, checkoutSchema } from '../../src-shared/orders/cart.ts';
import { printerSchema } from '../../src-shared/printing/printer.ts';
import { personSchema } from '../../src-shared/staff/act.ts';
import { otherTillsSchema, positionSchema } from '../../src-shared/sync/protocol.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';

/** What belongs to this till alone and is never synced. */
export const STATE_SCHEMAS = {
  identity: z.object({
    tillId: z.string(),
    prefix: z.string(),
    formerIds: z.array(z.string()).optional(),
  }),
  counters: z.object({ sequence: z.int(), receipt: z.int(), callDay: z.string(), call: z.int() }),
  cart: cartSchema,
  parkedCarts: z.array(z.object({ cart: cartSchema, parkedAt: z.string() })),
  language: z.enum(LANGUAGES),
  branchId: z.string(),
  hosting: z.object({ port: z.int() }),
  lastCheckout: checkoutSchema,
  /**
   * The cart, last checkout and language of each caller other than the till's window, by caller id.
   */
  otherCallers: z.record(
    z.string(),
    z
      .object({
        cart: cartSchema,
        lastCheckout: checkoutSchema.nullable(),
        language: z.enum(LANGUAGES),
      })
      .partial(),
  ),
  pinFailures: z.record(z.string(), z.object({ count: z.int(), lastAtMs: z.number() })),
  printers: z.array(printerSchema),
  /** The printers that are known to answer when asked for their status. */
  answeringPrinterIds: z.array(z.string()),
  kitchenTaps: z.array(
    z.object({
      orderId: z.string(),
      tapId: z.string(),
      stationId: z.string().nullable(),
      screenId: z.string().optional(),
      atMs: z.number(),
    }),
  ),
  screenHost: z.object({ isOn: z.boolean(), port: z.int() }),
  screens: z.array(
    newScreenSchema.extend({
      id: z.string(),
      staffId: z.string(),
      codeHash: z.string(),
      codeExpiresAtMs: z.number(),
      tokenHash: z.string().nullable(),
    }),
  ),
  isDisplayOn: z.boolean(),
  link: z.object({
    address: z.string(),
    token: z.string(),
    storeId: z.string(),
    /**
     * True while a till that joined with no data of its own is waiting for the catalog and staff.
     */
    isJoining: z.boolean(),
  }),
  position: positionSchema,
  lastSyncedAt: z.string(),
  /**
   * The store's other tills, as of this till's last complete pull. Times are by this till's clock.
   */
  otherTills: otherTillsSchema,
  /** True if the server has lost history, and this till has not yet sent back its copy of it. */
  isRecovering: z.boolean(),
  /** The latest import that was accepted. */
  import: z.object({
    id: z.string(),
    actor: personSchema,
    batchCount: z.int(),
    doneCount: z.int(),
  }),
};

export type StateKey = keyof typeof STATE_SCHEMAS;
export type State<Key extends StateKey> = z.output<(typeof STATE_SCHEMAS)[Key]>;

export async function readState<Key extends StateKey>(
  { db }: StoreScope,
  key: Key,
): Promise<State<Key> | null> {
  const text = 'select "value" from "tillState" where "key" = ?';
  const [row] = await runSql<{ value: string }>(db, text, [key]);
  return row ? (STATE_SCHEMAS[key].parse(JSON.parse(row.value)) as State<Key>) : null;
}

/** Reads a key that every till is given when its database is made, and so is never missing. */
export async function requireState<Key extends 'identity' | 'counters' | 'cart'>(
  scope: StoreScope,
  key: Key,
): Promise<State<Key>> {
  const state = await readState(scope, key);
  if (!state) throw new Error(`The till has no ${key}`);
  return state;
}

export async function writeState<Key extends StateKey>(
  { db }: StoreScope,
  key: Key,
  state: State<Key> | null,
): Promise<void> {
  if (state === null) {
    await runSql(db, 'delete from "tillState" where "key" = ?', [key]);
    return;
  }
  // The state is checked before it is written, so that everything stored can be read back.
  const value = JSON.stringify(STATE_SCHEMAS[key].parse(state));
  const text =
    'insert into "tillState" values (?, ?) on conflict do update set "value" = excluded."value"';
  await runSql(db, text, [key, value]);
}
