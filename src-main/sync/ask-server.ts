import { z } from 'zod';
import { Refusal, type RefusalCode } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { type Call, callServer, type Connection, SyncFailure } from './server-client.ts';

const TIMEOUT_MS = 15_000;

const REFUSALS: Readonly<Record<string, RefusalCode>> = {
  wrong_pairing_code: 'wrong_pairing_code',
  token_used: 'wrong_pairing_code',
  other_store: 'other_store',
  other_currency: 'other_currency',
  clone_of_host: 'clone_of_host',
  rate_limited: 'server_busy',
  not_permitted: 'server_refused',
  unauthorized: 'server_refused',
  gone: 'access_gone',
};

/** For a request that someone is waiting on: a failure is put in words, and not tried again. */
export async function askServer<Schema extends z.ZodType>(
  connection: Connection,
  call: Omit<Call<Schema>, 'timeoutMs'>,
): Promise<z.output<Schema>> {
  try {
    return await callServer(connection, { ...call, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    throw error instanceof SyncFailure ? refusalFor(error) : error;
  }
}

function refusalFor({ serverCode, offlineCause, reason }: SyncFailure): Refusal {
  const known = REFUSALS[serverCode ?? ''];
  if (known) return new Refusal(known);
  if (offlineCause.startsWith('certificate_'))
    return new Refusal('bad_certificate', { problem: t(`offlineCauses.${offlineCause}`) });
  if (reason) return new Refusal('server_said', { reason });
  const isSomethingElse = offlineCause === 'not_a_server' || serverCode === 'not_found';
  return new Refusal(isSomethingElse ? 'not_a_server' : 'server_unreachable');
}
