import { setImmediate as yieldToCommands } from 'node:timers/promises';
import type { ReplyFields } from '../../src-shared/sync/protocol.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState, type State } from '../core/till-state.ts';
import { isUnknownToServer } from '../identity/succession.ts';
import { claimTickets } from './claims.ts';
import { enrol, sendFormerWork } from './enrol.ts';
import { startOver } from './position.ts';
import { pullChanges } from './pull.ts';
import { type Exchange, pushWaiting } from './push.ts';
import { handOverRoster } from './roster.ts';
import { type Connection, SyncFailure } from './server-client.ts';

/** How often one attempt starts again, after a restore of the server or a change of identity. */
const MAX_RESTARTS = 4;

export interface Attempt {
  database: TillDatabase;
  batchSize: number;
  connectionTo(link: State<'link'>): Promise<Connection>;
  onReply(reply: ReplyFields): void;
}

/** Ends an exchange whose token is no longer the till's own. */
class BecameNewTill extends Error {}

/** Pushes and pulls until nothing is left, first putting right whatever has been lost. */
export async function exchangeAll(attempt: Attempt): Promise<void> {
  for (let restartCount = 0; ; restartCount += 1) {
    const link = await readState(attempt.database, 'link');
    if (!link) return;
    try {
      if (await exchangeOnce(attempt, link)) return;
    } catch (error) {
      if (restartCount >= MAX_RESTARTS || !(await putRight(attempt, link, error))) throw error;
    }
  }
}

async function exchangeThrough(attempt: Attempt, link: State<'link'>): Promise<Exchange> {
  const { database, batchSize } = attempt;
  const { tillId } = await requireState(database, 'identity');
  return {
    database,
    batchSize,
    connection: await attempt.connectionTo(link),
    timeoutMs: database.environment.requestTimeoutMs,
    async onReply(reply) {
      attempt.onReply(reply);
      if ((await requireState(database, 'identity')).tillId !== tillId) throw new BecameNewTill();
    },
  };
}

/** Returns false if the till has a new token, with which it must go round again. */
async function exchangeOnce(attempt: Attempt, link: State<'link'>): Promise<boolean> {
  const exchange = await exchangeThrough(attempt, link);
  if (await readState(attempt.database, 'isRecovering')) await handOverRoster(exchange);
  if (await isUnknownToServer(attempt.database)) {
    await sendFormerWork(exchange);
    await enrol(exchange);
    return false;
  }

  let hasMore = true;
  while (hasMore) {
    hasMore =
      (await pushWaiting(exchange)) ||
      (await pullChanges(exchange)) ||
      (await claimTickets(exchange));
    await yieldToCommands();
  }
  return true;
}

/** Returns true if the exchange is worth starting again. */
async function putRight(attempt: Attempt, link: State<'link'>, error: unknown): Promise<boolean> {
  if (error instanceof BecameNewTill) return true;
  if (!(error instanceof SyncFailure)) return false;
  if (error.isUnknownTill) return enrolUnderFormerToken(attempt, link);
  if (error.serverCode !== 'history_lost') return false;
  await attempt.database.write(startOver);
  return true;
}

/** A restored server, or a new host, may know only the till that this one used to be. */
async function enrolUnderFormerToken(attempt: Attempt, link: State<'link'>): Promise<boolean> {
  const { formerTokens = [] } = (await readState(attempt.database, 'succession')) ?? {};
  for (const token of formerTokens.filter((each) => each !== link.token)) {
    try {
      await enrol(await exchangeThrough(attempt, { ...link, token }));
      return true;
    } catch (error) {
      if (!(error instanceof SyncFailure) || error.serverCode !== 'unauthorized') throw error;
    }
  }
  return false;
}
