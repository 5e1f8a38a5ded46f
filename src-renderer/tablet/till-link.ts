import { create } from 'zustand';
import type { Reply } from '../../src-shared/commands/table.ts';
import { messageOf } from '../../src-shared/contracts/refusal.ts';
import type { KitchenTap } from '../../src-shared/kitchen/board.ts';
import { HEARTBEAT_MS, type ScreenView } from '../../src-shared/kitchen/screens.ts';
import { t } from '../../src-shared/messages/translate.ts';

const TOKEN_KEY = 'screenToken';
const PATIENCE_MS = 2 * HEARTBEAT_MS;
export const RECONNECT_MS = 1000;

interface Link {
  token: string | null;
  view: ScreenView | null;
  /** The till has stopped answering, so `view` may be out of date. */
  isStale: boolean;
  /** Why the latest tap or pairing failed. */
  problem: string | null;
}

export const useLink = create<Link>(() => ({
  token: localStorage.getItem(TOKEN_KEY),
  view: null,
  isStale: false,
  problem: null,
}));

function keepToken(token: string | null): void {
  if (token) localStorage.setItem(TOKEN_KEY, token);
  else localStorage.removeItem(TOKEN_KEY);
  useLink.setState({ token, view: null, isStale: false, problem: null });
}

/** Returns null if the till did not answer. It may have done what was asked all the same. */
export async function post(route: string, input: object): Promise<Reply | null> {
  const { token } = useLink.getState();
  const reply = await fetch(`/api/${route}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify(input),
    signal: AbortSignal.timeout(PATIENCE_MS),
  })
    .then((response) => response.json() as Promise<Reply>)
    .catch(() => null);
  const isRevoked = reply?.ok === false && reply.error.code === 'screen_not_paired';
  if (isRevoked && token === useLink.getState().token) keepToken(null);
  return reply;
}

async function ask(route: 'pair' | 'view' | 'tap' | 'wait', input: object = {}): Promise<unknown> {
  const reply = await post(route, input);
  if (!reply) throw new Error(t('tablets.noAnswer'));
  if (reply.ok) return reply.value;
  throw new Error(reply.error.message);
}

function showProblem(error: unknown): void {
  useLink.setState({ problem: messageOf(error) });
}

export async function pair(code: string): Promise<void> {
  await ask('pair', { code }).then((token) => keepToken(String(token)), showProblem);
}

export function tap(input: KitchenTap): void {
  useLink.setState({ problem: null });
  ask('tap', input).catch(showProblem);
}

async function refresh(): Promise<void> {
  const view = (await ask('view')) as ScreenView;
  // A phone is paired here, like a tablet, and has a page of its own.
  if (view.kind === 'phone') return location.replace('/phone');
  useLink.setState(({ isStale, problem }) => ({
    view,
    isStale: false,
    problem: isStale ? null : problem,
  }));
}

/** Keeps the view fresh until `signal` aborts, through any number of restarts of the till. */
export async function follow(signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      // The wait starts first, so that a change made while the view is read ends it.
      await Promise.all([ask('wait'), refresh()]);
    } catch {
      if (!signal.aborted) useLink.setState({ isStale: true });
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
    }
  }
}
