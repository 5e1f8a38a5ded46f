import { isDeepStrictEqual } from 'node:util';
import { SERVER_PREFIX, tillPrefix } from '../../src-shared/orders/numbers.ts';
import type { ChainHead } from '../../src-shared/sync/chain.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { isPrefixUsed } from '../../src-store/orders/used-prefixes.ts';
import { linkAt } from '../core/chain.ts';
import { isElsewhere } from '../core/home.ts';
import { lastPlace } from '../core/outbox.ts';
import { TillDatabase, type Write } from '../core/till-database.ts';
import { readState, requireState, type State, writeState } from '../core/till-state.ts';

// A till that cannot be sure that it holds its own latest operation becomes a new till, with its own
// prefix, shifts and numbers. Otherwise it could repeat a number, or add sales to a closed shift.

const MAX_FORMER_IDS = 100;
const MAX_FORMER_TOKENS = 5;
/** Where the prefixes of three letters begin, and how many there are. */
const THREE_LETTERS = { first: 26 + 26 ** 2, count: 26 ** 3 };

/** It is random, because tills that cannot hear each other must not pick the same one. */
async function unusedPrefix(write: Write): Promise<string> {
  const { tills = [] } = (await readState(write, 'roster')) ?? {};
  const { prefix: present } = await requireState(write, 'identity');
  const taken = new Set([SERVER_PREFIX, present, ...tills.map((till) => till.prefix)]);
  for (let index = Math.floor(write.environment.random() * THREE_LETTERS.count); ; index += 1) {
    const prefix = tillPrefix(THREE_LETTERS.first + index);
    if (!taken.has(prefix) && !(await isPrefixUsed(write, prefix))) return prefix;
  }
}

export async function becomeNewTill(
  write: Write,
  cause: 'restored' | 'copied' | 'behind',
): Promise<void> {
  const former = await requireState(write, 'identity');
  await writeState(write, 'succession', await successionFrom(write, former.prefix));
  await writeState(write, 'identity', {
    tillId: write.environment.newId(),
    prefix: await unusedPrefix(write),
    formerIds: [...(former.formerIds ?? []), former.tillId].slice(-MAX_FORMER_IDS),
  });
  await writeState(write, 'counters', { sequence: 0, receipt: 0, callDay: '', call: 0 });
  // Revoking the former till must shut its key out, and leave this one working.
  await writeState(write, 'keys', null);
  await writeState(write, 'home', null);
  write.environment.log('newTill', { cause });
  write.changed('session', 'shifts', 'sync', 'roster', 'outbox');
}

async function successionFrom(write: Write, formerPrefix: string): Promise<State<'succession'>> {
  const link = await readState(write, 'link');
  const earlier = await readState(write, 'succession');
  const tokens = new Set([...(link ? [link.token] : []), ...(earlier?.formerTokens ?? [])]);
  return {
    formerPrefix,
    at: write.now,
    formerWorkEnd: link && (earlier?.formerWorkEnd ?? (await lastPlace(write))),
    formerTokens: [...tokens].slice(0, MAX_FORMER_TOKENS),
  };
}

/** Whether the link still holds a former till's token. */
export async function isUnknownToServer(scope: StoreScope): Promise<boolean> {
  return ((await readState(scope, 'succession'))?.formerWorkEnd ?? null) !== null;
}

/** Whether someone has seen this till make an operation that it does not hold. */
export async function isBehind(scope: StoreScope, seen: ChainHead): Promise<boolean> {
  const { tillId } = await requireState(scope, 'identity');
  return (await linkAt(scope, tillId, seen.sequence)) !== seen.link;
}

/** A till with no server keeps its identity, so that moving it to another computer changes nothing. */
export async function noticeIfCopied(database: TillDatabase, dataDir: string): Promise<void> {
  const home = database.environment.homeOf(dataDir);
  const before = await readState(database, 'home');
  if (isDeepStrictEqual(before, home)) return;
  await database.write(async (write) => {
    const isCopy = before !== null && isElsewhere(before, home);
    if (isCopy && (await readState(write, 'link'))) await becomeNewTill(write, 'copied');
    await writeState(write, 'home', home);
  });
}
