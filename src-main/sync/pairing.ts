import { hostname } from 'node:os';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { pairReplySchema, type PairRequest } from '../../src-shared/sync/protocol.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { TillDatabase, Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { askServer } from './ask-server.ts';
import { catchUpCounters } from './position.ts';
import type { Connection } from './server-client.ts';

/** Joins a store, connects a till that traded alone, or pairs again. The outbox is untouched. */
export async function pair(
  database: TillDatabase,
  connection: Connection,
  code: string,
): Promise<void> {
  const { tillId, prefix } = await requireState(database, 'identity');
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
      prefix: receipt > 0 ? prefix : null,
    },
  };

  const body = JSON.stringify(request);
  const reply = await askServer(connection, { path: '/sync/pair', body, reply: pairReplySchema });

  const { address } = connection;
  const token = await database.environment.secrets.seal(connection.token);
  await database.write(async (write) => {
    const isJoining = link?.isJoining ?? settings === null;
    await writeState(write, 'link', { address, token, storeId: reply.storeId, isJoining });
    await writeState(write, 'identity', { tillId, prefix: reply.prefix });
    if (reply.isSetUp && !link && !(await readState(write, 'position')))
      await dropOwnSettings(write);
    await catchUpCounters(write, reply.till);
    write.changed('session', 'sync');
  });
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
