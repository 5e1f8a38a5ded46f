import type { Roster } from '../../src-shared/sync/roster.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { readState, requireState, type State, type StateKey } from '../core/till-state.ts';

/** What a till's own state says about its chain, and about where its rows came from. */
export interface TillFacts {
  identity: State<'identity'>;
  lastSequence: number;
  /** Null if the till has not been started since it was upgraded from release 1. */
  chainStart: State<'chainStart'> | null;
  roster: Roster | null;
  /** True if it has never had a server, so that its outbox explains every row. */
  isAlone: boolean;
  /** True while a first pull or a recovery is unfinished, so that rows may yet be missing. */
  isCatchingUp: boolean;
}

export async function readTillFacts(scope: StoreScope): Promise<TillFacts> {
  const has = async (key: StateKey): Promise<boolean> => (await readState(scope, key)) !== null;
  const hasPosition = await has('position');
  return {
    identity: await requireState(scope, 'identity'),
    lastSequence: (await requireState(scope, 'counters')).sequence,
    chainStart: await readState(scope, 'chainStart'),
    roster: await readState(scope, 'roster'),
    isAlone: !hasPosition && !(await has('link')) && !(await has('lastSyncedAt')),
    isCatchingUp: (hasPosition && !(await has('otherTills'))) || (await has('isRecovering')),
  };
}
