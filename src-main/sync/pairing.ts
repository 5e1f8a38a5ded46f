import { hostname } from 'node:os';
import { Refusal, type RefusalCode } from '../../src-shared/contracts/refusal.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { pairReplySchema, type PairRequest } from '../../src-shared/sync/protocol.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { TillDatabase } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { catchUpCounters } from './position.ts';
import { callServer, type Connection, SyncFailure } from './server-client.ts';

const PAIR_TIMEOUT_MS = 15_000;

const REFUSALS: Readonly<Record<string, RefusalCode>> = {
  wrong_pairing_code: 'wrong_pairing_code',
  token_used: 'wrong_pairing_code',
  other_store: 'other_store',
  other_currency: 'other_currency',
  rate_limited: 'server_busy',
};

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

  const reply = await callServer(connection, {
    path: '/sync/pair',
    body: JSON.stringify(request),
    reply: pairReplySchema,
    timeoutMs: PAIR_TIMEOUT_MS,
  }).catch((error: unknown) => {
    throw error instanceof SyncFailure ? refusalFor(error) : error;
  });

  await database.write(async (write) => {
    const { address, token } = connection;
    const isJoining = link?.isJoining ?? settings === null;
    await writeState(write, 'link', { address, token, storeId: reply.storeId, isJoining });
    await writeState(write, 'identity', { tillId, prefix: reply.prefix });
    await catchUpCounters(write, reply.till);
    write.changed('session', 'sync');
  });
}

function refusalFor({ serverCode, offlineCause }: SyncFailure): Refusal {
  const known = REFUSALS[serverCode ?? ''];
  if (known) return new Refusal(known);
  const isSomethingElse = offlineCause === 'not_a_server' || serverCode === 'not_found';
  return new Refusal(isSomethingElse ? 'not_a_server' : 'server_unreachable');
}
