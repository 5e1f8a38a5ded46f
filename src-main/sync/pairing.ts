import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { pairReplySchema, type PairRequest } from '../../src-shared/sync/protocol.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { retryParked } from '../core/outbox.ts';
import type { TillDatabase, Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { makeKeys, openKeys } from '../identity/keys.ts';
import { becomeNewTill } from '../identity/succession.ts';
import { askServer } from './ask-server.ts';
import { checkOwnHistory } from './position.ts';
import type { Connection } from './server-client.ts';

/**
 * Joins a store, connects a till that traded alone, or pairs again. The outbox is untouched. `send`
 * decides how a failure is reported.
 */
export async function pair(
  database: TillDatabase,
  connection: Connection,
  code: string,
  send: typeof askServer = askServer,
): Promise<void> {
  const identity = await requireState(database, 'identity');
  const { tillId, prefix, formerIds } = identity;
  const { receipt } = await requireState(database, 'counters');
  const link = await readState(database, 'link');
  const settings = await findEntity(database, 'settings', SETTINGS_ID);
  const request: PairRequest = {
    code,
    tillId,
    name: hostname() || prefix,
    token: connection.token,
    expects: settings && {
      storeId: link?.storeId ?? null,
      currency: settings.currency,
      // A restored host pairs with its own copy of the server, whose next letter may be taken.
      prefix: receipt > 0 || formerIds ? prefix : null,
    },
    formerIds,
    isHost: (await readState(database, 'hosting')) !== null,
  };

  const body = JSON.stringify(request);
  const reply = await send(connection, { path: '/sync/pair', body, reply: pairReplySchema }).catch(
    async (error: unknown) => {
      if (error instanceof Refusal && error.code === 'clone_of_host')
        await database.write((write) => becomeNewTill(write, 'copied'));
      throw error;
    },
  );

  if (!(await openKeys(database))) await makeKeys(database);
  const { address, pinnedKey } = connection;
  const token = await database.environment.secrets.seal(connection.token);
  await database.write(async (write) => {
    const isJoining = link?.isJoining ?? settings === null;
    await writeState(write, 'link', {
      address,
      token,
      pinnedKey,
      storeId: reply.storeId,
      isJoining,
    });
    await writeState(write, 'identity', { ...identity, prefix: reply.prefix });
    if (reply.isSetUp && !link && !(await readState(write, 'position')))
      await dropOwnSettings(write);
    await finishSuccession(write);
    await checkOwnHistory(write, reply.till);
    write.changed('session', 'sync', 'roster');
  });
}

async function finishSuccession(write: Write): Promise<void> {
  const succession = await readState(write, 'succession');
  if (!succession) return;
  await writeState(write, 'succession', { ...succession, formerWorkEnd: null });
  await retryParked(write, 'not_permitted');
}

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

/** A till that has traded alone must not change the settings of a store that is already working. */
async function dropOwnSettings(write: Write): Promise<void> {
  await write.db
    .updateTable('outbox')
    .set({ state: 'discarded' })
    .where('state', '=', 'pending')
    .where('body', 'like', `%"entityId":"${SETTINGS_ID}","type":"record.update"%`)
    .execute();
}
